cli_sources += files('container_format.cpp')

# Only libavformat's headers are needed here. The command loads the library when it meets a container.
libavformat = dependency('libavformat', version: '>= 59', required: false, include_type: 'system')
if libavformat.found()
  cli_sources += files('demuxer.cpp') + libav_loader_sources
  cli_dependencies += [libavformat.partial_dependency(compile_args: true, includes: true), libav_loader_dep]
else
  cli_sources += files('no_demuxer.cpp')
  summary('hutugo', 'reads only .htg files, since libavformat 59 or later was not found')
endif
