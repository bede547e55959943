core_sources += files('level.cpp')
vector_sources += files('symbols_vector.cpp')
core_sources += files('packing_scalar.cpp')
vector_sources += files('packing_vector.cpp')
