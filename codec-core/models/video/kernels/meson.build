core_sources += files('contexts_scalar.cpp', 'fitted_scalar.cpp', 'wavefront_scalar.cpp')
vector_sources += files('contexts_vector.cpp', 'fitted_vector.cpp', 'wavefront_vector.cpp')
