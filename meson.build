project(
  'hutugo',
  ['c', 'cpp'],
  version: '1.0.0',
  license: 'BSD-2-Clause',
  meson_version: '>= 1.0',
  default_options: ['cpp_std=c++20', 'c_std=c99', 'buildtype=release', 'warning_level=2',
                    'pkgconfig.relocatable=true'],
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

# A project that has this one as a subproject gets only the library, unless it asks for more.
if get_option('command').disable_auto_if(meson.is_subproject()).allowed()
  subdir('cli')
elif get_option('tests') or get_option('benchmarks')
  error('The tests and the benchmarks need -Dcommand=enabled')
endif
if get_option('gstreamer').disable_auto_if(meson.is_subproject()).allowed()
  subdir('plugins/gstreamer')
endif
if get_option('ffmpeg').disable_auto_if(meson.is_subproject()).allowed()
  subdir('plugins/ffmpeg')
endif

# All that users run, without the tests and the benchmarks.
product = [libhutugo]
foreach part : ['hutugo_command', 'gst_plugin', 'ffmpeg_programs']
  product += get_variable(part, [])
endforeach
alias_target('product', product)

if get_option('benchmarks')
  subdir('tools/benchmark')
endif
if get_option('tests')
  subdir('tests')
endif
