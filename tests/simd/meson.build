core_tests += {'simd': files('bands_test.cpp', 'symbols_test.cpp', 'tables_test.cpp')}
