cli_sources = files(
  'command.cpp',
  'conversion.cpp',
  'files.cpp',
  'inputs.cpp',
  'json.cpp',
  'main.cpp',
  'manual.cpp',
  'progress.cpp',
)
subdir('stream')
subdir('textbook')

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
