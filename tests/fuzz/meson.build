fuzz_sources = recording_source + sparse_clip_source + files('seeds.cpp', 'targets.cpp')
seeded_tests = files('repair_seeded_test.cpp', 'rtp_seeded_test.cpp', 'seeded_test.cpp', 'value_map_seeded_test.cpp')
core_tests += {'fuzz': fuzz_sources + seeded_tests}

# tools/fuzz builds and runs these. The decoders' differ in their seeds.
if get_option('fuzzers')
  fuzz_support = declare_dependency(
    link_with: static_library('fuzz-support', fuzz_sources, dependencies: [core_dep, test_support]),
    dependencies: [core_dep, test_support],
  )
  fuzzers = [executable('write_seeds', 'write_seeds.cpp', dependencies: fuzz_support)]
  foreach name : ['parser', 'video', 'audio', 'bytes', 'classic']
    fuzzers += executable(
      name + '_fuzzer',
      'fuzzer.cpp',
      cpp_args: '-DHUTUGO_FUZZ_TARGET=' + (name == 'parser' ? 'fuzz_parser' : 'fuzz_decoder'),
      link_args: '-fsanitize=fuzzer',
      dependencies: fuzz_support,
    )
  endforeach
  foreach name : ['repair_fuzzer', 'rtp_fuzzer']
    fuzzers += executable(name, name + '.cpp', link_args: '-fsanitize=fuzzer', dependencies: fuzz_support)
  endforeach
  alias_target('fuzzers', fuzzers)
else
  # So that every build compiles and lints them.
  static_library(
    'fuzz-programs',
    files('fuzzer.cpp', 'repair_fuzzer.cpp', 'rtp_fuzzer.cpp', 'write_seeds.cpp'),
    cpp_args: '-DHUTUGO_FUZZ_TARGET=fuzz_parser',
    dependencies: [core_dep, test_support],
    override_options: ['optimization=1'],
  )
endif
