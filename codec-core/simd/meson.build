core_sources += files('level.cpp')
