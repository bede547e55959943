frame_source = files('frame.cpp')
core_tests += {'pixels': files('every_format_test.cpp', 'pixel_format_test.cpp') + frame_source}

frameworks = [
  dependency('libavutil', required: false, disabler: true),
  dependency('gstreamer-video-1.0', version: '>= 1.22', required: false, disabler: true),
]
framework_layouts = executable(
  'framework_layouts_test',
  'framework_layouts_test.cpp',
  include_directories: test_includes,
  dependencies: [core_dep, test_support, frameworks],
  override_options: ['optimization=1'],
)
test('framework_layouts', framework_layouts, suite: 'frameworks', protocol: 'gtest')
