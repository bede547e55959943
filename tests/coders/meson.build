core_tests += {'classic': files('classic_test.cpp')}
