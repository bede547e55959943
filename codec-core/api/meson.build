core_sources += files('decoder.cpp', 'encoder.cpp', 'packets.cpp', 'status.cpp', 'tables.cpp')
core_sources += files('rtp.cpp')
