core_tests += {
  'stream': files('file_test.cpp', 'recording.cpp', 'refusal_test.cpp', 'round_trip_test.cpp', 'sequence_test.cpp'),
  'memory': files('memory_test.cpp', 'recording.cpp'),
}
