if meson.is_cross_build()
  subdir_done()
endif

install_test = executable(
  'install_test',
  'install_test.cpp',
  cpp_args: [
    '-DHUTUGO_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
    '-DHUTUGO_BUILD_DIR="@0@"'.format(meson.global_build_root()),
    '-DHUTUGO_PREFIX="@0@"'.format(get_option('prefix')),
  ],
  dependencies: test_support,
  override_options: ['optimization=0'],
)
# It checks a whole installation, so it needs both plugins.
if is_variable('gst_plugin') and is_variable('ffmpeg_programs')
  installed = [product, manual_page]
  test('install', install_test, suite: 'install', protocol: 'gtest', depends: installed, timeout: 900, priority: 1)
endif
