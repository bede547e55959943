gst_sources += files('alarm.cpp', 'depayloader.cpp', 'payloader.cpp')
