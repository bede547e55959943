recording_source = files('recording.cpp')
core_tests += {
  'codec': files('refusal_test.cpp', 'round_trip_test.cpp', 'sequence_test.cpp') + recording_source,
  'memory': files('memory_test.cpp') + recording_source,
}
