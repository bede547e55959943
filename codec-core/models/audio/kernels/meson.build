core_sources += files('linear_prediction_scalar.cpp', 'samples_scalar.cpp', 'segments_scalar.cpp')
vector_sources += files('linear_prediction_vector.cpp', 'samples_vector.cpp', 'segments_vector.cpp')
