# Instrumented copies of the core and of the plugins. The tests' own objects are reused, since compiling those takes
# longer than the core does.
#   ninja asan, ninja tsan                   the core's test programs, linked to an instrumented core
#   ninja asan-plugins, ninja tsan-plugins   libraries that run-instrumented puts in place of the plain ones

redirect = shared_module('redirect', 'redirect.c', c_args: '-D_GNU_SOURCE', build_by_default: false)

sanitizers = {
  'asan': ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'],
  'tsan': ['-fsanitize=thread'],
}
foreach sanitizer, flags : sanitizers
  compile_flags = flags + ['-g1', '-DHUTUGO_VERSION="@0@"'.format(meson.project_version())]
  compile_flags += sanitizer == 'asan' ? ['-D_GLIBCXX_ASSERTIONS'] : []
  # GCC warns falsely of overflows in instrumented code.
  no_warnings = ['werror=false', 'warning_level=0']
  # Under TSan the vector kernels are left as they are: their scalar twins touch the same memory.
  objects = sanitizer == 'tsan' ? vector_objects : []
  parts = {'core': [core_sources, []]}
  foreach level, level_args : sanitizer == 'tsan' ? {} : vector_levels
    parts += {level: [vector_sources, level_args + ['-DHWY_COMPILE_ONLY_STATIC']]}
  endforeach
  foreach part, recipe : parts
    objects += static_library(
      sanitizer + '-' + part,
      recipe[0],
      cpp_args: compile_flags + recipe[1],
      include_directories: core_includes,
      dependencies: [core_dependencies, highway],
      override_options: no_warnings + ['optimization=' + (sanitizer == 'tsan' ? '0' : '1')],
      build_by_default: false,
    ).extract_all_objects(recursive: false)
  endforeach

  programs = []
  foreach name, program : core_test_programs
    programs += executable(
      name + '_' + sanitizer,
      # The core's objects come first, so that the linker takes the instrumented copy of each inline function.
      objects: objects + [program.extract_all_objects(recursive: false)],
      link_args: flags,
      link_language: 'cpp',
      dependencies: [core_dependencies, test_support],
      build_by_default: false,
    )
  endforeach
  alias_target(sanitizer, programs)

  if not is_variable('gst_plugin')
    continue
  endif
  instrumented_core = {
    'objects': objects,
    'link_args': flags + ['-Wl,--version-script=' + meson.project_source_root() / 'codec-core/exports.map'],
    'link_language': 'cpp',
    'dependencies': core_dependencies,
    'version': meson.project_version(),
    'build_by_default': false,
  }
  # It is not linked to the core, which is preloaded. That would give it a run path to its own folder, where it would
  # find our libavformat in place of the system's.
  instrumented_gst_plugin = {
    'sources': gst_sources,
    # GStreamer's GST_READ_ and GST_WRITE_ macros are unaligned on purpose, on CPUs that allow it.
    'cpp_args': compile_flags + ['-fno-sanitize=alignment'],
    'link_args': flags,
    'include_directories': [gst_includes, include_directories('../../codec-core/include')],
    'dependencies': [gst_modules, gst_libav_headers],
    'gnu_symbol_visibility': 'inlineshidden',
    'override_options': no_warnings + ['optimization=0'],
    'build_by_default': false,
  }
  # The libraries have the file names of those that they replace, so each sanitizer needs a folder.
  subdir(sanitizer)
endforeach
