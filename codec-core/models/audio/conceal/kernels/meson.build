core_sources += files('continuing_scalar.cpp')
vector_sources += files('continuing_vector.cpp')
