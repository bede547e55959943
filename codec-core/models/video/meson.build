core_sources += files('slice_decoder.cpp', 'slice_encoder.cpp', 'slice_layout.cpp', 'strip.cpp')
core_sources += files('classes.cpp', 'fitting.cpp')
core_sources += files('conceal.cpp', 'conceal_field.cpp', 'conceal_patch.cpp', 'conceal_strip.cpp', 'conceal_tail.cpp')
