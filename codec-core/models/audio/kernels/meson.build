core_sources += files('lanes_scalar.cpp', 'samples_scalar.cpp', 'segments_scalar.cpp')
vector_sources += files('lanes_vector.cpp', 'samples_vector.cpp', 'segments_vector.cpp')
