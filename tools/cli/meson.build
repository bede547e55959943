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
  'examination_json.cpp',
  'files.cpp',
  'info.cpp',
  'inputs.cpp',
  'json.cpp',
  'main.cpp',
  'manual.cpp',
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
)

if meson.can_run_host_binaries()
  manual_page = custom_target(
    output: 'hutugo.1',
    command: [hutugo_command, '--manual'],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif
install_data(
  'completion.bash',
  rename: 'hutugo',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
