core_tests += {
  'audio': files(
    'clip.cpp',
    'conceal/conceal_test.cpp',
    'kernels/kernels_test.cpp',
    'model_test.cpp',
    'stream_test.cpp',
  ),
}
