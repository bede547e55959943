gst_sources += files('element.cpp', 'media_types.cpp', 'metadata.cpp', 'packet_pool.cpp')
