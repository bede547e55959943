# Each row is a program, so that they run side by side.
command_tests = {
  'compress': files('raw_media_test.cpp', 'spelling_test.cpp', 'stream/compress_test.cpp', 'stream/info_test.cpp'),
  'damage': files('stream/damage_test.cpp') + frame_source,
  'code': files('textbook/code_test.cpp'),
}
if is_variable('ffmpeg_programs') and libavformat.found()
  command_tests += {'containers': files('containers/container_test.cpp')}
endif
foreach name, sources : command_tests
  program = executable(
    name + '_test',
    sources,
    dependencies: [core_dep, test_support, dependency('nlohmann_json')],
    override_options: ['optimization=0'],
  )
  test(name, program, suite: 'cli', protocol: 'gtest', depends: product, timeout: 900)
endforeach
