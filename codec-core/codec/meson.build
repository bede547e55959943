core_sources += files('decoder.cpp', 'decoder_input.cpp', 'encoder.cpp', 'gap_filler.cpp', 'gap_policy.cpp', 'kept_frame.cpp', 'options.cpp', 'own_memory.cpp', 'sequence.cpp')
