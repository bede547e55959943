core_sources += files('scratch.cpp', 'workers.cpp')
