gst_sources += files('container.cpp', 'demuxer.cpp', 'muxer.cpp', 'outlets.cpp', 'relay.cpp', 'splitter.cpp')
