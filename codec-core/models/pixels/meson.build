core_sources += files('layout.cpp', 'pixel_format.cpp')
subdir('kernels')
