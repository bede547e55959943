if not libav_dep.found()
  subdir_done()
endif

ffmpeg_test_sources = files(
  'allocation_test.cpp',
  'audio_codec_test.cpp',
  'container_test.cpp',
  'damage_test.cpp',
  'filter_test.cpp',
  'libav.cpp',
  'upstream_test.cpp',
  'video_codec_test.cpp',
)
ffmpeg_test = executable(
  'ffmpeg_test',
  ffmpeg_test_sources,
  dependencies: [libav_dep, hutugo_dep, test_support],
  override_options: ['optimization=0'],
)
test('ffmpeg', ffmpeg_test, suite: 'ffmpeg', protocol: 'gtest', depends: ffmpeg_programs, timeout: 900)

if is_variable('gst_plugin')
  crossing_test = executable(
    'crossing_test',
    'crossing_test.cpp',
    dependencies: test_support,
    override_options: ['optimization=0'],
  )
  test('crossing', crossing_test, suite: 'ffmpeg', protocol: 'gtest', depends: [ffmpeg_programs, gst_plugin], timeout: 900)
endif
