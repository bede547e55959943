core_sources += files('symbols_scalar.cpp', 'sorting_scalar.cpp')
vector_sources += files('symbols_vector.cpp', 'sorting_vector.cpp')
