# FFmpeg has no plugin interface. upstream/ adds our names to its lists and compiles it into archives, once for
# the whole machine. Here those are linked, with our glue, into FFmpeg's libraries and programs.

# Each library, after those that it needs.
libav_needs = {
  'avutil': [],
  'swresample': ['avutil'],
  'swscale': ['avutil'],
  'avcodec': ['swresample', 'avutil'],
  'avformat': ['avcodec', 'avutil'],
  'avfilter': ['swscale', 'swresample', 'avformat', 'avcodec', 'avutil'],
  'avdevice': ['avfilter', 'avformat', 'avcodec', 'avutil'],
}
libav_dep = dependency('', required: false)

cc = meson.get_compiler('c')
zlib = dependency('zlib', required: false)
ffmpeg_source = get_option('ffmpeg_source')
if ffmpeg_source != ''
  ffmpeg_source = meson.global_source_root() / import('fs').expanduser(ffmpeg_source)
endif
upstream = [find_program('python3'), '-B', files('upstream/main.py'), '--source=' + ffmpeg_source]

obstacle = ''
if meson.is_cross_build()
  obstacle = 'It cannot be cross-compiled.'
elif not zlib.found() or not find_program('make', required: false).found()
  obstacle = 'Install make and zlib\'s headers (Debian: make zlib1g-dev), and set up again.'
elif host_machine.cpu_family().startswith('x86') and not find_program('nasm', required: false).found()
  obstacle = 'Install nasm, and set up again.'
else
  library_names = []
  foreach name, needs : libav_needs
    library_names += 'lib' + name
  endforeach
  message('Looking for FFmpeg\'s source')
  found = run_command(upstream, 'find', library_names, check: false)
  if found.returncode() != 0
    obstacle = found.stderr().strip()
  endif
endif

if obstacle != ''
  # Whoever names a tree wants it built.
  if get_option('ffmpeg').enabled() or ffmpeg_source != ''
    error('hutugo-ffmpeg cannot be built.\n' + obstacle)
  endif
  warning('hutugo-ffmpeg will not be built; everything else will.\n' + obstacle)
  summary('hutugo-ffmpeg', 'not built. ' + obstacle)
  subdir_done()
endif

ffmpeg_versions = {}
foreach line : found.stdout().strip().split('\n')
  ffmpeg_versions += {line.split()[0]: line.split()[1]}
endforeach
summary('hutugo-ffmpeg', 'FFmpeg @0@, @1@ components'.format(ffmpeg_versions['release'], get_option('ffmpeg_components')))

subdir('upstream')
internal_headers = declare_dependency(
  sources: ffmpeg_parts['ffmpeg_ready.h'],
  compile_args: ['-isystem', ffmpeg_parts_dir / 'internal'],
)
system_libraries = [zlib, dependency('threads')]
foreach name : ['m', 'dl', 'atomic']
  system_libraries += cc.find_library(name, required: false)
endforeach

conversion_sources = files('host.c')
avcodec_sources = []
avformat_sources = []
subdir('conversions')
subdir('codecs')
subdir('filters')
subdir('formats')

glue_options = ['c_std=gnu11']
conversions = static_library(
  'hutugo-conversions',
  conversion_sources,
  dependencies: [hutugo_dep.partial_dependency(includes: true), internal_headers],
  override_options: glue_options,
)
glue = {'avcodec': avcodec_sources, 'avformat': avformat_sources}

# A private folder keeps these libraries from shadowing the system's FFmpeg.
libav_dir = get_option('libdir') / 'hutugo'
libav_include_dir = get_option('includedir') / 'hutugo/ffmpeg'
libav = {}
all_libav = []
foreach name, needs : libav_needs
  needed = []
  foreach other : needs
    needed += libav[other]
  endforeach
  exports = ffmpeg_parts['lib@0@.ver'.format(name)]
  version = ffmpeg_versions['lib' + name]
  built = shared_library(
    name,
    glue.get(name, []),
    link_whole: ffmpeg_parts['lib@0@.a'.format(name)],
    link_with: needed + (name in glue ? [conversions] : []),
    link_args: ['-Wl,-Bsymbolic,-z,noexecstack,--version-script=' + exports.full_path()],
    link_language: 'c',
    dependencies: [system_libraries, name in glue ? [hutugo_dep, internal_headers] : []],
    override_options: glue_options,
    version: version,
    install: true,
    install_dir: libav_dir,
    install_rpath: '$ORIGIN:$ORIGIN/..',
  )
  libav += {name: built}
  all_libav += built
endforeach

# Meson has no function for the way from one folder of the prefix to another.
relative_path = [
  upstream[0], '-c', 'import os, sys; print(os.path.relpath(*sys.argv[1:]), end="")',
]
prefix = get_option('prefix')
libav_from_bin = run_command(relative_path, prefix / libav_dir, prefix / get_option('bindir'), check: true).stdout()

ffmpeg_programs = []
foreach name : ['ffmpeg', 'ffprobe']
  ffmpeg_programs += executable(
    'hutugo-' + name,
    link_whole: ffmpeg_parts[name + '.a'],
    link_with: all_libav,
    link_language: 'c',
    dependencies: system_libraries,
    install: true,
    install_rpath: '$ORIGIN' / libav_from_bin,
  )
endforeach

# Our libav* libraries, for a program that links no other FFmpeg.
libav_dep = declare_dependency(
  link_with: all_libav,
  sources: ffmpeg_parts['ffmpeg_ready.h'],
  compile_args: ['-isystem', ffmpeg_parts_dir / 'ffmpeg'],
)
meson.override_dependency('hutugo-libav', libav_dep)

subdir('pkgconfig')
