# The folder of public headers comes first, and is the only part that is installed as it is.
part_names = ['ffmpeg', 'ffmpeg_ready.h', 'ffmpeg.a', 'ffprobe.a']
foreach name : library_names
  part_names += [name + '.a', name + '.ver']
endforeach
part_install_dirs = []
foreach name : part_names
  part_install_dirs += name == 'ffmpeg' ? get_option('includedir') / 'hutugo' : false
endforeach

ffmpeg_parts_dir = meson.current_build_dir()
parts = custom_target(
  'FFmpeg',
  output: part_names,
  command: [upstream, 'build', get_option('ffmpeg_components'), '@OUTDIR@', cc.cmd_array()],
  depend_files: files(
    '../ids.h',
    'archives.mak',
    'common_components.txt',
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
