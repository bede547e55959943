gst_sources += files('element.cpp', 'packet_pool.cpp')
