core_sources += files('fragment.cpp', 'reassembly.cpp', 'receiver.cpp', 'sender.cpp')
