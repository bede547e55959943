core_includes = include_directories('.', 'include')
core_dependencies = [dependency('libisal'), dependency('threads')]
# Only Highway's headers are used, except by the assertions that it has when sanitized or not optimized.
highway = dependency('libhwy').partial_dependency(includes: true)
if get_option('b_sanitize') != 'none' or get_option('optimization') in ['0', 'plain']
  core_dependencies += dependency('libhwy').partial_dependency(links: true, link_args: true)
endif

# Each folder adds to these. A vector source is compiled once for each level; see simd/target.hpp.
core_sources = []
vector_sources = []
subdir('base')
subdir('simd')
subdir('codes')
subdir('coders')
subdir('models')
subdir('protection')
subdir('packet')
subdir('codec')
subdir('transport')
subdir('recording')
subdir('api')

vector_levels = {
  'x86_64': {
    'avx2': ['-DHWY_BASELINE_TARGETS=HWY_AVX2'],
    'avx512': ['-DHWY_BASELINE_TARGETS=HWY_AVX3_DL', '-DHWY_WANT_AVX3_DL'],
  },
  # Highway marks its functions +crypto, so an implicit constructor can inline them only if the whole file is.
  # The compiler emits no such instruction unasked, and the kernels ask for none.
  'aarch64': {'neon': ['-DHWY_BASELINE_TARGETS=HWY_NEON', '-DHWY_DISABLE_PCLMUL_AES', '-march=armv8-a+crypto']},
}.get(host_machine.cpu_family(), {})

# In unrolled kernels these would make building and fuzzing many times slower, and ASan finds the same faults.
less_instrumented = get_option('fuzzers') ? ['-fno-sanitize=fuzzer-no-link,null,alignment,pointer-overflow,object-size'] : []

vector_objects = []
foreach level, level_args : vector_levels
  vector_objects += static_library(
    'hutugo-' + level,
    vector_sources,
    cpp_args: level_args + less_instrumented + ['-DHWY_COMPILE_ONLY_STATIC'],
    include_directories: core_includes,
    dependencies: highway,
    gnu_symbol_visibility: 'inlineshidden',
  ).extract_all_objects(recursive: false)
endforeach

core_static = static_library(
  'hutugo-core',
  core_sources,
  objects: vector_objects,
  include_directories: core_includes,
  dependencies: core_dependencies,
  gnu_symbol_visibility: 'inlineshidden',
)

# The core with its internals, for the command, the tests and the benchmarks.
core_dep = declare_dependency(
  link_with: core_static,
  include_directories: core_includes,
  dependencies: core_dependencies,
)

libhutugo = shared_library(
  'hutugo',
  link_whole: core_static,
  # This puts the headers in hutugo-uninstalled.pc, for `meson devenv`.
  include_directories: include_directories('include'),
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  link_depends: 'exports.map',
  dependencies: core_dependencies,
  version: meson.project_version(),
  install: true,
)

# The public interface, for the plugins and for projects that have this one as a subproject.
hutugo_dep = declare_dependency(link_with: libhutugo, include_directories: include_directories('include'))
meson.override_dependency('hutugo', hutugo_dep)

install_subdir('include/hutugo', install_dir: get_option('includedir'))
import('pkgconfig').generate(libhutugo, description: 'Lossless codec for raw video, audio and bytes')
