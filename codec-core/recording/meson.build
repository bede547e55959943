core_sources += files('finder.cpp', 'packet_file.cpp', 'reader.cpp', 'timeline.cpp')
