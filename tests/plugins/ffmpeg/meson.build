if not libav_dep.found()
  subdir_done()
endif

ffmpeg_test_sources = files(
  'codecs/audio_codec_test.cpp',
  'codecs/damage_test.cpp',
  'codecs/video_codec_test.cpp',
  'filters/filter_test.cpp',
  'formats/container_test.cpp',
  'formats/gaps_test.cpp',
  'formats/htg_file_test.cpp',
  'formats/metadata_test.cpp',
  'rtp/rtp_test.cpp',
  'upstream/upstream_test.cpp',
)
# The tests run in groups, side by side.
ffmpeg_test_groups = {
  'ffmpeg': '-Crossing.*:Damage.*:Gaps.*:HtgFile.*:Metadata.*:Rtp*:StreamingPage.*',
  'ffmpeg-damage': 'Damage.*:Gaps.*',
  'ffmpeg-files': 'HtgFile.*:Metadata.*',
  'ffmpeg-rtp': 'Rtp*:StreamingPage.*',
}
ffmpeg_test_needs = [ffmpeg_programs, hutugo_command]
if is_variable('gst_plugin')
  ffmpeg_test_sources += files('crossing_test.cpp', 'rtp/crossing_test.cpp')
  ffmpeg_test_groups += {'crossing': 'Crossing.*'}
  ffmpeg_test_needs += gst_plugin
endif

libav_test_support = static_library(
  'libav_test_support',
  'libav.cpp',
  dependencies: [libav_dep, test_support],
  override_options: ['optimization=0'],
)
ffmpeg_test = executable(
  'ffmpeg_test',
  ffmpeg_test_sources,
  dependencies: [libav_dep, hutugo_dep, test_support],
  link_with: libav_test_support,
  override_options: ['optimization=0'],
)
foreach name, filter : ffmpeg_test_groups
  test(name, ffmpeg_test, args: '--gtest_filter=' + filter, suite: 'ffmpeg', depends: ffmpeg_test_needs, timeout: 900)
endforeach

# This one replaces malloc, as the sanitizers do, so it is a program of its own.
ffmpeg_allocation_test = executable(
  'ffmpeg_allocation_test',
  'codecs/allocation_test.cpp',
  dependencies: [libav_dep, hutugo_dep, test_support],
  link_with: libav_test_support,
  override_options: ['optimization=0'],
)
test('ffmpeg-allocation', ffmpeg_allocation_test, suite: ['ffmpeg', 'uninstrumented'], timeout: 900)
