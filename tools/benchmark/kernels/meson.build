kernel_benchmarks = files(
  'coding_benchmark.cpp',
  'audio_benchmark.cpp',
  'packing_benchmark.cpp',
)

executable(
  'kernel_benchmarks',
  kernel_benchmarks,
  dependencies: [core_dep, dependency('benchmark'), meson.get_compiler('cpp').find_library('benchmark_main')],
  override_options: ['optimization=1'],
)
