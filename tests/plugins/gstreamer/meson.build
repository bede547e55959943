gst_check = dependency('gstreamer-check-1.0', required: get_option('gstreamer'), include_type: 'system')
if not is_variable('gst_plugin') or not gst_check.found()
  subdir_done()
endif

gstreamer_test = executable(
  'gstreamer_test',
  files(
    'codecs/audio_test.cpp',
    'codecs/bytes_test.cpp',
    'command_test.cpp',
    'codecs/damage_test.cpp',
    'container/file_test.cpp',
    'container/gaps_test.cpp',
    'container/metadata_test.cpp',
    'container/muxer_test.cpp',
    'material.cpp',
    'pipeline.cpp',
    'rtp/rtp_test.cpp',
    'container/seeking_test.cpp',
    'codecs/video_test.cpp',
  ),
  cpp_args: '-DHUTUGO_GST_PLUGIN="@0@"'.format(gst_plugin.full_path()),
  include_directories: gst_includes,
  dependencies: [test_support, hutugo_dep, gst_modules, gst_check],
  override_options: ['optimization=0'],
)
test('gstreamer', gstreamer_test, suite: 'frameworks', protocol: 'gtest', depends: gst_plugin, timeout: 900)
