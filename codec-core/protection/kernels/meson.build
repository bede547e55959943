core_sources += files('correcting_scalar.cpp')
vector_sources += files('correcting_vector.cpp')
