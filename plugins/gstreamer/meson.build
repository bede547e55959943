gst_modules = []
foreach module : ['', '-base', '-video', '-audio', '-rtp', '-tag', '-pbutils']
  gst_modules += dependency('gstreamer@0@-1.0'.format(module), version: '>= 1.22',
                            required: get_option('gstreamer'), include_type: 'system')
endforeach
libav_modules = []
foreach module : ['libavformat', 'libavcodec', 'libavutil']
  libav_modules += dependency(module, required: get_option('gstreamer'), include_type: 'system')
endforeach
foreach module : gst_modules + libav_modules
  if not module.found()
    subdir_done()
  endif
endforeach

# Only libavformat's headers are needed here. The muxer loads the library when it writes such a container.
gst_libav_headers = [libav_loader_dep]
foreach module : libav_modules
  gst_libav_headers += module.partial_dependency(compile_args: true, includes: true)
endforeach

# The plugin finds libhutugo one folder up or beside itself. A lone copy finds it where it was installed, or
# before that, where it was built. Installing leaves traces of that path, so a system's package goes without.
gst_run_path = ['$ORIGIN/..', '$ORIGIN']
gst_build_run_path = ''
if get_option('prefix') != '/usr'
  gst_build_run_path = meson.project_build_root() / 'codec-core'
  gst_run_path += get_option('prefix') / get_option('libdir')
endif

gst_sources = files('plugin.cpp', 'typefind.cpp') + libav_loader_sources
subdir('glue')
subdir('codecs')
subdir('container')
subdir('rtp')

gst_plugin = shared_module(
  'gsthutugo',
  gst_sources,
  cpp_args: '-DHUTUGO_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [hutugo_dep, gst_modules, gst_libav_headers],
  gnu_symbol_visibility: 'inlineshidden',
  override_options: ['optimization=2'],
  build_rpath: gst_build_run_path,
  install: true,
  install_dir: get_option('libdir') / 'gstreamer-1.0',
  install_rpath: ':'.join(gst_run_path),
)
gst_includes = include_directories('.')

gst_environment = environment()
gst_environment.prepend('GST_PLUGIN_PATH', meson.current_build_dir())
meson.add_devenv(gst_environment)
