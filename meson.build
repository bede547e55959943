project(
  'hutugo',
  ['c', 'cpp'],
  version: '1.0.0',
  license: 'BSD-2-Clause',
  meson_version: '>= 1.0',
  default_options: ['cpp_std=c++20', 'c_std=c99', 'buildtype=release', 'warning_level=2'],
)

# Fused multiply-adds would make fitted predictors, and so the stream's bytes, depend on the CPU.
add_project_arguments('-ffp-contract=off', '-Wshadow', language: 'cpp')

if get_option('fuzzers')
  add_project_arguments(
    '-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION',
    '-D_GLIBCXX_ASSERTIONS',
    '-fsanitize=fuzzer-no-link',
    '-fno-sanitize-recover=all',
    '-gline-tables-only',
    language: 'cpp',
  )
endif

subdir('codec-core')
subdir('tools/cli')
if not get_option('gstreamer').disabled()
  subdir('plugins/gstreamer')
endif
if not get_option('ffmpeg').disabled()
  subdir('plugins/ffmpeg')
endif
if get_option('benchmarks')
  subdir('tools/benchmark')
endif
if get_option('tests')
  subdir('tests')
endif
