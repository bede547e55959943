cli_sources = files(
  'analyze.cpp',
  'code.cpp',
  'code_methods.cpp',
  'code_report.cpp',
  'code_text.cpp',
  'command.cpp',
  'compress.cpp',
  'conversion.cpp',
  'damage.cpp',
  'damaged_packet.cpp',
  'decompress.cpp',
  'examination.cpp',
  'files.cpp',
  'info.cpp',
  'json.cpp',
  'main.cpp',
  'packets.cpp',
  'progress.cpp',
  'repair.cpp',
  'verify.cpp',
)

hutugo_command = executable(
  'hutugo',
  cli_sources,
  dependencies: [core_dep, dependency('CLI11'), dependency('nlohmann_json')],
  # The time goes in the core. Optimising the parser's templates would only slow the build.
  override_options: ['optimization=1'],
  install: true,
  build_by_default: false,
)
