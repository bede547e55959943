core_sources += files('api.cpp', 'options.cpp')
