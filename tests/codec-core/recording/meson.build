core_tests += {'recording': files('continuity_test.cpp', 'file_layer_test.cpp', 'file_test.cpp') + recording_source}
