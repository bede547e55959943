core_tests += {'protection': files('cells_test.cpp', 'damage_test.cpp', 'product_code_test.cpp', 'slip_test.cpp') + recording_source}
