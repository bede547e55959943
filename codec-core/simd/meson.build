core_sources += files('level.cpp')
vector_sources += files('symbols_vector.cpp')
