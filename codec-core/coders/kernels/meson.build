core_sources += files('symbols_scalar.cpp', 'tables_scalar.cpp')
vector_sources += files('symbols_vector.cpp', 'tables_vector.cpp')
