# The core's test programs again, linked to an instrumented core. `ninja asan` and `ninja tsan` build them.
# The tests' own objects are reused, since compiling those takes longer than the core does. The core's objects
# come first, so that the linker takes the instrumented copy of each inline function.

sanitizers = {
  'asan': ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'],
  'tsan': ['-fsanitize=thread'],
}
foreach sanitizer, flags : sanitizers
  compile_flags = flags + ['-g1', '-DHUTUGO_VERSION="@0@"'.format(meson.project_version())]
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
      cpp_args: compile_flags + recipe[1] + (sanitizer == 'asan' ? ['-D_GLIBCXX_ASSERTIONS'] : []),
      include_directories: core_includes,
      dependencies: [core_dependencies, highway],
      # GCC warns falsely of overflows in instrumented code.
      override_options: ['optimization=' + (sanitizer == 'tsan' ? '0' : '1'), 'werror=false', 'warning_level=0'],
      build_by_default: false,
    ).extract_all_objects(recursive: false)
  endforeach

  programs = []
  foreach name, program : core_test_programs
    programs += executable(
      name + '_' + sanitizer,
      objects: objects + [program.extract_all_objects(recursive: false)],
      link_args: flags,
      link_language: 'cpp',
      dependencies: [core_dependencies, test_support],
      build_by_default: false,
    )
  endforeach
  alias_target(sanitizer, programs)
endforeach
