core_tests += {
  'codes': files(
    'context_codes_test.cpp',
    'measures_test.cpp',
    'prefix_codes_test.cpp',
    'tunstall_golomb_test.cpp',
  ),
}
