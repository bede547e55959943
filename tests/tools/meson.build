if not is_variable('ffmpeg_programs')
  subdir_done()
endif

damage_study_test = executable(
  'damage_study_test',
  'damage_study_test.cpp',
  dependencies: test_support,
  override_options: ['optimization=0'],
)
test('damage_study', damage_study_test, suite: 'tools', protocol: 'gtest', depends: product, timeout: 900)
