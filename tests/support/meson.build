# The folders that hold this build's commands, which a test's shell looks in first.
command_folders = []
foreach folder : ['cli', 'plugins/ffmpeg', 'plugins/run']
  command_folders += meson.project_build_root() / folder
endforeach

test_support = declare_dependency(
  link_with: static_library(
    'test-support',
    files('files.cpp', 'shell.cpp'),
    cpp_args: [
      '-DHUTUGO_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
      '-DHUTUGO_COMMAND_PATH="@0@"'.format(':'.join(command_folders)),
      '-DHUTUGO_PLUGIN_PATH="@0@"'.format(meson.project_build_root() / 'plugins/gstreamer'),
    ],
    include_directories: test_includes,
    dependencies: gtest,
    override_options: ['optimization=1'],
  ),
  include_directories: test_includes,
  dependencies: gtest,
)
