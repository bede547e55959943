# What hutugo-run and the hutugo-ff* launchers need to know of this build's FFmpeg.
settings = configuration_data()
foreach name : ['release', 'flags']
  settings.set_quoted('HUTUGO_FFMPEG_' + name.to_upper(), ffmpeg_plan[name])
endforeach
settings.set_quoted('HUTUGO_SYSTEM_PROGRAMS', ffmpeg_plan['system_programs'])
libav_sonames = {}
foreach name : ['avcodec', 'avformat', 'avutil']
  libav_sonames += {name: 'lib@0@.so.@1@'.format(name, ffmpeg_plan['lib' + name].split('.')[0])}
  settings.set_quoted('HUTUGO_LIB' + name.to_upper(), libav_sonames[name])
endforeach
# As avutil_version() gives it.
libavutil_version = 0
foreach part : ffmpeg_plan['libavutil'].split('.')
  libavutil_version = libavutil_version * 256 + part.to_int()
endforeach
settings.set('HUTUGO_LIBAVUTIL_VERSION', libavutil_version)
configure_file(output: 'launcher_settings.h', configuration: settings)

offer_ffmpeg_dep = declare_dependency(
  link_with: static_library(
    'offer-ffmpeg',
    'offer_ffmpeg.cpp',
    dependencies: launcher_dep,
    override_options: ['optimization=1'],
  ),
  compile_args: '-DHUTUGO_HAS_FFMPEG',
  include_directories: include_directories('.'),
  dependencies: [launcher_dep, cc.find_library('dl', required: false)],
)
launcher_source = files('program.cpp')
