core_sources += files('conceal.cpp', 'seams.cpp')
