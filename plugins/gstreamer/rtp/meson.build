gst_sources += files('depayloader.cpp', 'payloader.cpp')
