core_sources += files('checksum.cpp', 'layout.cpp', 'parity.cpp', 'recovery.cpp', 'sealer.cpp', 'unsealer.cpp')
