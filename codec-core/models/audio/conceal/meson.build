core_sources += files('channel_values.cpp', 'conceal.cpp', 'continuation.cpp', 'seams.cpp')
subdir('kernels')
