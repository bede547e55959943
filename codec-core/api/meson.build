core_sources += files('decoder.cpp', 'encoder.cpp', 'files.cpp', 'packets.cpp', 'rtp.cpp', 'status.cpp', 'tables.cpp')
