# These go in a folder of their own, so that only a program that asks for our FFmpeg gets it.
pkgconfig_dir = libav_dir / 'pkgconfig'
includes_from_here = run_command(relative_path, libav_include_dir, pkgconfig_dir, check: true)

foreach name, needs : libav_needs
  names = {
    'NAME': 'lib' + name,
    'SHORT_NAME': name,
    'VERSION': ffmpeg_plan['lib' + name],
    'FIRST': name in ['avfilter', 'avdevice'] ? keep_our_libav.format('${libdir}') : '',
    'REQUIRES': name == 'avutil' ? '' : 'libavutil',
  }
  configure_file(
    input: 'libav.pc.in',
    output: 'lib@0@.pc'.format(name),
    configuration: names + {'INCLUDEDIR': includes_from_here.stdout()},
    install_dir: pkgconfig_dir,
  )
  # In the build tree, pkg-config prefers this one.
  configure_file(
    input: 'libav.pc.in',
    output: 'lib@0@-uninstalled.pc'.format(name),
    configuration: names + {'INCLUDEDIR': '../upstream/ffmpeg'},
  )
endforeach
