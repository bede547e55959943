# Each row is a program, so that they run side by side.
command_tests = {
  'compress': files('stream/compress_test.cpp', 'stream/info_test.cpp'),
  'damage': files('stream/damage_test.cpp') + frame_source,
  'code': files('textbook/code_test.cpp'),
}
foreach name, sources : command_tests
  program = executable(
    name + '_test',
    sources,
    dependencies: [core_dep, test_support, dependency('nlohmann_json')],
    override_options: ['optimization=0'],
  )
  test(name, program, suite: 'cli', protocol: 'gtest', depends: product, timeout: 900)
endforeach
