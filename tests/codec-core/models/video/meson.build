core_tests += {'video': files('kernels/bands_test.cpp', 'slices_test.cpp')}
core_tests += {'conceal': files('conceal/conceal_test.cpp') + frame_source}
core_tests += {'motion': files('motion/kernels_test.cpp', 'motion/motion_test.cpp') + frame_source}
