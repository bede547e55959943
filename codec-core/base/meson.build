core_sources += files('scratch.cpp')
