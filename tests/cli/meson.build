# Each row is a program, so that they run side by side.
command_tests = {
  'compress': files('compress_test.cpp', 'info_test.cpp'),
  'code': files('code_test.cpp'),
}
foreach name, sources : command_tests
  program = executable(
    name + '_test',
    sources,
    dependencies: [core_dep, test_support, dependency('nlohmann_json')],
    override_options: ['optimization=0'],
  )
  test(name, program, suite: 'cli', protocol: 'gtest', depends: hutugo_command, timeout: 900)
endforeach
