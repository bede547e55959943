gst_sources += files('rtp.cpp')
