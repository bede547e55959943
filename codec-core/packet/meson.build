core_sources += files('content.cpp', 'header.cpp', 'index.cpp', 'packet.cpp', 'timing.cpp')
