core_sources += files('content.cpp', 'extradata.cpp', 'header.cpp', 'index.cpp', 'packet.cpp', 'rewriter.cpp', 'timing.cpp')
