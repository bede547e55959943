core_tests += {'transport': files('fragments_test.cpp') + recording_source}
