core_tests += {'transport': files('fragments_test.cpp', 'parity_test.cpp', 'timing_test.cpp') + recording_source}
