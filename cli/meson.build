cli_sources = files(
  'arguments.cpp',
  'codec_options.cpp',
  'command.cpp',
  'conversion.cpp',
  'files.cpp',
  'inputs.cpp',
  'json.cpp',
  'main.cpp',
  'manual.cpp',
  'printable.cpp',
  'progress.cpp',
  'raw_media.cpp',
  'spelling.cpp',
)
# The command sees only the public headers. It links the core statically, so that a lone copy of it runs.
cli_dependencies = [
  hutugo_dep.partial_dependency(includes: true),
  declare_dependency(link_with: core_static, dependencies: core_dependencies),
  dependency('CLI11'),
  dependency('nlohmann_json'),
]
subdir('containers')
subdir('stream')
subdir('textbook')

hutugo_command = executable(
  'hutugo',
  cli_sources,
  dependencies: cli_dependencies,
  # The time goes in the core. Optimising the parser's templates would only slow the build.
  override_options: ['optimization=1'],
  install: true,
)

if get_option('tests') and libavformat.found()
  # What a system without libavformat gets, so that every tested build compiles and lints it.
  static_library(
    'no-demuxer',
    'containers/no_demuxer.cpp',
    dependencies: cli_dependencies,
    override_options: ['optimization=1'],
  )
endif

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
