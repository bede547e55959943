gtest = dependency('gtest', main: true)
test_includes = include_directories('.')
subdir('support')

# Each folder of the core's tests adds a row: the name of a test program, and its sources.
core_tests = {}
subdir('codec-core')
subdir('fuzz')
subdir('golden')

core_test_programs = {}
foreach name, sources : core_tests
  program = executable(
    name + '_test',
    sources,
    include_directories: test_includes,
    dependencies: [core_dep, test_support],
    override_options: ['optimization=1'],
  )
  test(name, program, suite: 'core', protocol: 'gtest', timeout: 900)
  core_test_programs += {name: program}
endforeach
if not meson.is_cross_build()
  subdir('sanitizers')
  # The same tests against libhutugo.so, which must export all that the installed C++ headers declare.
  codes_shared = executable(
    'codes_shared_test',
    objects: core_test_programs['codes'].extract_all_objects(recursive: false),
    link_language: 'cpp',
    dependencies: [hutugo_dep, gtest],
  )
  test('codes_shared', codes_shared, suite: 'install', protocol: 'gtest', timeout: 900)
endif

executable('simd_level', 'support/simd_level.cpp', dependencies: core_dep)

subdir('promises')
subdir('cli')
if not get_option('gstreamer').disabled()
  subdir('plugins/gstreamer')
endif
if not get_option('ffmpeg').disabled()
  subdir('plugins/ffmpeg')
endif
subdir('recordings')
subdir('applications')
subdir('tools')
subdir('install')
