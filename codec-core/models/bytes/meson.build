core_sources += files('bytes_model.cpp')
