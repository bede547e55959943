core_tests += {'audio': files('clip.cpp', 'conceal_test.cpp', 'kernels_test.cpp', 'model_test.cpp', 'stream_test.cpp')}
