core_sources += files('slice_decoder.cpp', 'slice_encoder.cpp', 'slice_layout.cpp', 'strip.cpp')
