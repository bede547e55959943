core_tests += {'classic': files('classic_test.cpp')}
core_tests += {'blocks': files('blocks_test.cpp', 'flat_code_test.cpp', 'main_coders_test.cpp', 'tunstall_test.cpp')}
core_tests += {'coder_kernels': files('../simd/level_test.cpp', 'kernels/sorting_test.cpp', 'kernels/symbols_test.cpp', 'kernels/tunstall_test.cpp')}
