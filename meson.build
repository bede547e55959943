project(
  'hutugo',
  ['c', 'cpp'],
  version: '1.1.0',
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

# Meson has no function for the way from one folder to another. This takes two, each absolute or in the prefix.
relative_path = [
  find_program('python3'),
  '-c',
  'import os, sys; print(os.path.relpath(*(os.path.join(sys.argv[1], p) for p in sys.argv[2:])), end="")',
  get_option('prefix'),
]
libdir_from_bindir = run_command(relative_path, get_option('libdir'), get_option('bindir'), check: true).stdout()
# For plugins/run/environment.hpp.
launcher_dep = declare_dependency(
  compile_args: '-DHUTUGO_LIBDIR_FROM_BINDIR="@0@"'.format(libdir_from_bindir),
  include_directories: include_directories('plugins'),
)

subdir('codec-core')
if not meson.is_subproject()
  subdir('cmake')
  subdir('desktop')
endif

# A project that has this one as a subproject gets only the library, unless it asks for more.
wants_command = get_option('command').disable_auto_if(meson.is_subproject()).allowed()
wants_gstreamer = get_option('gstreamer').disable_auto_if(meson.is_subproject()).allowed()
if wants_command or wants_gstreamer
  subdir('plugins/libav')
endif
if wants_command
  subdir('cli')
elif get_option('tests') or get_option('benchmarks')
  error('The tests and the benchmarks need -Dcommand=enabled')
endif
if wants_gstreamer
  subdir('plugins/gstreamer')
endif
if get_option('ffmpeg').disable_auto_if(meson.is_subproject()).allowed()
  subdir('plugins/ffmpeg')
endif
if is_variable('gst_plugin') or is_variable('ffmpeg_programs')
  subdir('plugins/run')
endif

# All that users run, without the tests and the benchmarks.
product = [libhutugo]
foreach part : ['hutugo_command', 'gst_plugin', 'ffmpeg_programs', 'hutugo_run']
  product += get_variable(part, [])
endforeach
alias_target('product', product)

if get_option('benchmarks')
  subdir('tools/benchmark')
endif
if get_option('tests')
  subdir('tests')
endif
