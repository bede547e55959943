core_tests += {'video': files('slices_test.cpp')}
