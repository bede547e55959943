core_sources += files('packing_scalar.cpp')
vector_sources += files('packing_vector.cpp')
