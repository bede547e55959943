# These tests need the command and both frameworks.
if not is_variable('gst_plugin') or not is_variable('ffmpeg_programs')
  subdir_done()
endif

recordings_test = executable(
  'recordings_test',
  files('agreement_test.cpp', 'parallel_test.cpp', 'scenario.cpp'),
  dependencies: [test_support, dependency('nlohmann_json')],
  override_options: ['optimization=0'],
)
test('recordings', recordings_test, suite: 'recordings', protocol: 'gtest', depends: product, timeout: 900)
