# FFmpeg has no plugin interface. upstream/ adds our names to its lists and compiles it into archives, once for
# the whole machine. Here those are linked with our glue.
#
# Usually only libavcodec and libavformat are built, and the system's other libraries and programs use them. A
# standalone build has every library and program of its own. upstream/configuration.py chooses.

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
  found = run_command(
    upstream,
    'find',
    '--components=' + get_option('ffmpeg_components'),
    '--license=' + get_option('ffmpeg_license'),
    library_names,
    check: false,
  )
  if found.returncode() != 0
    obstacle = found.stderr().strip()
  endif
endif

if obstacle == ''
  ffmpeg_plan = {}
  foreach line : found.stdout().strip().split('\n')
    words = line.split(' ')
    value = []
    foreach index : range(1, words.length())
      value += words[index]
    endforeach
    ffmpeg_plan += {words[0]: ' '.join(value)}
  endforeach
  standalone = ffmpeg_plan['standalone'] == 'yes'

  borrowed_libav = {}
  foreach name : standalone ? [] : ['avutil', 'swresample', 'swscale', 'avfilter', 'avdevice']
    borrowed_libav += {name: cc.find_library(name, required: false)}
    if not borrowed_libav[name].found()
      obstacle = 'Install lib@0@-dev, and set up again.'.format(name)
    endif
  endforeach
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

if found.stderr() != ''
  warning(found.stderr().strip())
endif
summary('hutugo-ffmpeg', 'FFmpeg @0@, @1@ components, @2@, @3@'.format(
  ffmpeg_plan['release'],
  get_option('ffmpeg_components'),
  get_option('ffmpeg_license').to_upper(),
  standalone ? 'standalone' : 'with the system\'s filters, devices and programs',
))

own_libraries = standalone ? library_names : ['libavcodec', 'libavformat']
own_programs = standalone ? ['ffmpeg', 'ffprobe'] : []
if standalone and '--enable-sdl2' in ffmpeg_plan['flags'].split()
  own_programs += 'ffplay'
endif
subdir('upstream')
internal_headers = declare_dependency(
  sources: ffmpeg_parts['ffmpeg_ready.h'],
  compile_args: ['-isystem', ffmpeg_parts_dir / 'internal'],
)

conversion_sources = files('host.c')
avcodec_sources = []
avformat_sources = []
subdir('conversions')
subdir('codecs')
subdir('filters')
subdir('formats')
subdir('rtp')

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
# Each library as a dependency, whether ours or the system's; and ours as targets.
libav = borrowed_libav
libav_targets = {}
foreach name, needs : libav_needs
  if name in borrowed_libav
    continue
  endif
  needed = []
  foreach other : needs
    needed += libav[other]
  endforeach
  built = shared_library(
    name,
    glue.get(name, []),
    link_whole: ffmpeg_parts['lib@0@.a'.format(name)],
    link_with: name in glue ? [conversions] : [],
    link_args: [
      '-Wl,-Bsymbolic,-z,noexecstack,--version-script=' + ffmpeg_parts['lib@0@.ver'.format(name)].full_path(),
      '@' + ffmpeg_parts['lib@0@.libs'.format(name)].full_path(),
    ],
    link_language: 'c',
    dependencies: [needed, name in glue ? [hutugo_dep, internal_headers] : []],
    override_options: glue_options,
    version: ffmpeg_plan['lib' + name],
    install: true,
    install_dir: libav_dir,
    install_rpath: '$ORIGIN:$ORIGIN/..',
  )
  libav += {name: declare_dependency(link_with: built)}
  libav_targets += {name: built}
endforeach
all_libav = []
foreach name, library : libav
  all_libav += library
endforeach

ffmpeg_programs = []
foreach name : own_programs
  ffmpeg_programs += executable(
    'hutugo-' + name,
    link_whole: ffmpeg_parts[name + '.a'],
    link_args: '@' + ffmpeg_parts[name + '.libs'].full_path(),
    link_language: 'c',
    dependencies: [all_libav, cc.find_library('m')],
    install: true,
    install_rpath: '$ORIGIN' / libdir_from_bindir / 'hutugo',
  )
endforeach

subdir('launcher')
foreach name : standalone ? [] : ['ffmpeg', 'ffprobe', 'ffplay']
  ffmpeg_programs += executable(
    'hutugo-' + name,
    launcher_source,
    cpp_args: '-DHUTUGO_PROGRAM="@0@"'.format(name),
    dependencies: offer_ffmpeg_dep,
    override_options: ['optimization=0'],
    install: true,
  )
endforeach

# A program that calls only libavfilter or libavdevice must still load our two libraries, ahead of the system's.
keep_our_libav = '-Wl,--push-state,--no-as-needed,@0@/libavformat.so,@0@/libavcodec.so,--pop-state'

# Our libav* libraries, for a program that links no other FFmpeg.
libav_dep = declare_dependency(
  dependencies: all_libav,
  link_args: keep_our_libav.format(meson.current_build_dir()),
  sources: ffmpeg_parts['ffmpeg_ready.h'],
  compile_args: ['-isystem', ffmpeg_parts_dir / 'ffmpeg'],
)
meson.override_dependency('hutugo-libav', libav_dep)

subdir('pkgconfig')
