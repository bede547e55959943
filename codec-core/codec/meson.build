core_sources += files('decoder.cpp', 'encoder.cpp', 'kept_frame.cpp', 'options.cpp', 'sequence.cpp')
