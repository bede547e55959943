# The programs that people already use, with Hutugo in them. A standalone FFmpeg has fewer filters and devices.
if not is_variable('gst_plugin') or not is_variable('ffmpeg_programs') or standalone
  subdir_done()
endif

applications_test = executable(
  'applications_test',
  files('everyday_ffmpeg_test.cpp', 'launcher_test.cpp', 'programs_test.cpp'),
  dependencies: test_support,
  override_options: ['optimization=0'],
)
test('applications', applications_test, suite: 'applications', protocol: 'gtest', depends: product, timeout: 900)
