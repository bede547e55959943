core_sources += files('conceal.cpp', 'continuation.cpp', 'seams.cpp')
