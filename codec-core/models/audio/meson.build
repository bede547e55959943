core_sources += files('sound.cpp')
