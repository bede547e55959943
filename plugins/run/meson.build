hutugo_run = executable(
  'hutugo-run',
  files('hutugo_run.cpp', 'offer_gstreamer.cpp'),
  cpp_args: '-DHUTUGO_VERSION="@0@"'.format(meson.project_version()),
  dependencies: get_variable('offer_ffmpeg_dep', launcher_dep),
  override_options: ['optimization=1'],
  install: true,
)
install_man('hutugo-run.1')
if not is_variable('ffmpeg_programs')
  subdir_done()
endif

# The folder that goes on LD_LIBRARY_PATH has links to our libavcodec and libavformat, and no other library,
# even in a standalone build. It lies beside theirs, so that their relative run paths hold for the links too.
foreach name : ['avcodec', 'avformat']
  soname = libav_sonames[name]
  ffmpeg_programs += custom_target(
    output: soname,
    command: ['ln', '-sf', '../ffmpeg' / soname, '@OUTPUT@'],
    depends: libav_targets[name],
    build_by_default: true,
  )
  install_symlink(soname, pointing_to: '../hutugo' / soname, install_dir: get_option('libdir') / 'hutugo-run')
endforeach
