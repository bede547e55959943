core_tests += {'conceal': files('conceal_test.cpp') + frame_source}

resilience_command_test = executable(
  'resilience_command_test',
  ['command_test.cpp', frame_source],
  dependencies: [core_dep, test_support],
  override_options: ['optimization=0'],
)
test('resilience_commands', resilience_command_test, suite: 'cli', protocol: 'gtest', depends: hutugo_command, timeout: 900)
