# The CMake package, for find_package(hutugo). Its paths are relative, so that an installed tree can be moved.
cmake_dir = get_option('libdir') / 'cmake/hutugo'
library_name = 'libhutugo.so.' + meson.project_version()
includes_from_cmake = run_command(relative_path, get_option('includedir'), cmake_dir, check: true).stdout()
versions = {'VERSION': meson.project_version(), 'MAJOR': meson.project_version().split('.')[0]}

configure_file(
  input: 'hutugo-config.cmake.in',
  output: 'installed-config.cmake',
  configuration: versions + {
    'LIBRARY': '${_hutugo_here}/../../' + library_name,
    'INCLUDES': '${_hutugo_here}/' + includes_from_cmake,
  },
  format: 'cmake@',
)
install_data(meson.current_build_dir() / 'installed-config.cmake', rename: 'hutugo-config.cmake', install_dir: cmake_dir)
configure_file(
  input: 'hutugo-config-version.cmake.in',
  output: 'hutugo-config-version.cmake',
  configuration: versions,
  format: 'cmake@',
  install_dir: cmake_dir,
)

# The same package for the build tree, which `meson devenv` offers.
configure_file(
  input: 'hutugo-config.cmake.in',
  output: 'hutugo-config.cmake',
  configuration: versions + {
    'LIBRARY': libhutugo.full_path(),
    'INCLUDES': meson.project_source_root() / 'codec-core/include',
  },
  format: 'cmake@',
)
meson.add_devenv({'hutugo_DIR': meson.current_build_dir()})
