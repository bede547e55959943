core_tests += {'recording': files('file_test.cpp') + recording_source}
