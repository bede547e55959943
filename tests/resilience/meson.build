core_tests += {'conceal': files('conceal_test.cpp') + frame_source}

has_ffmpeg = is_variable('ffmpeg_programs')
resilience_command_test = executable(
  'resilience_command_test',
  ['command_test.cpp', frame_source, has_ffmpeg ? 'study_test.cpp' : []],
  dependencies: [core_dep, test_support],
  override_options: ['optimization=0'],
)
test(
  'resilience_commands',
  resilience_command_test,
  suite: 'cli',
  protocol: 'gtest',
  depends: [hutugo_command, get_variable('ffmpeg_programs', [])],
  timeout: 900,
)
