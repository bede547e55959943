if not libav_dep.found()
  subdir_done()
endif

ffmpeg_test_sources = files(
  'codecs/allocation_test.cpp',
  'codecs/audio_codec_test.cpp',
  'formats/container_test.cpp',
  'codecs/damage_test.cpp',
  'filters/filter_test.cpp',
  'libav.cpp',
  'upstream/upstream_test.cpp',
  'codecs/video_codec_test.cpp',
)
# The tests run in groups, side by side.
ffmpeg_test_groups = {
  'ffmpeg': '-Crossing.*:Damage.*',
  'ffmpeg-damage': 'Damage.*',
}
ffmpeg_test_needs = [ffmpeg_programs, hutugo_command]
if is_variable('gst_plugin')
  ffmpeg_test_sources += files('crossing_test.cpp')
  ffmpeg_test_groups += {'crossing': 'Crossing.*'}
  ffmpeg_test_needs += gst_plugin
endif

ffmpeg_test = executable(
  'ffmpeg_test',
  ffmpeg_test_sources,
  dependencies: [libav_dep, hutugo_dep, test_support],
  override_options: ['optimization=0'],
)
foreach name, filter : ffmpeg_test_groups
  test(name, ffmpeg_test, args: '--gtest_filter=' + filter, suite: 'ffmpeg', depends: ffmpeg_test_needs, timeout: 900)
endforeach
