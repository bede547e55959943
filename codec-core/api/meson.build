core_sources += files('decoder.cpp', 'encoder.cpp', 'files.cpp', 'packets.cpp', 'rtp.cpp', 'status.cpp', 'tables.cpp')

# The version is in a header and not a flag, so that raising it recompiles one file of the core.
configure_file(output: 'version.hpp', configuration: {'HUTUGO_CORE_VERSION': '"@0@"'.format(meson.project_version())})
