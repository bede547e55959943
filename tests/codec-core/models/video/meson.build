core_tests += {'video': files('kernels/bands_test.cpp', 'slices_test.cpp')}
core_tests += {'conceal': files('conceal/conceal_test.cpp') + frame_source}
