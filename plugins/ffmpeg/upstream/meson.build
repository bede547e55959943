# The folder of public headers comes first, and is the only part that is installed as it is.
part_names = ['ffmpeg', 'ffmpeg_ready.h']
foreach name : own_libraries
  part_names += [name + '.a', name + '.ver', name + '.libs']
endforeach
foreach name : own_programs
  part_names += [name + '.a', name + '.libs']
endforeach
part_install_dirs = []
foreach name : part_names
  part_install_dirs += name == 'ffmpeg' ? get_option('includedir') / 'hutugo' : false
endforeach

ffmpeg_parts_dir = meson.current_build_dir()
parts = custom_target(
  'FFmpeg',
  output: part_names,
  command: [
    upstream,
    'build',
    '--flags=' + ffmpeg_plan['flags'],
    '--parts=' + ' '.join(own_libraries + own_programs),
    '@OUTDIR@',
    cc.cmd_array(),
  ],
  depend_files: files(
    '../ids.h',
    'archives.mak',
    'compilation.py',
    'registration.py',
  ),
  console: true,
  install: true,
  install_dir: part_install_dirs,
)

ffmpeg_parts = {}
foreach index : range(part_names.length())
  ffmpeg_parts += {part_names[index]: parts[index]}
endforeach
