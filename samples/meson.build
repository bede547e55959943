# A project of its own, which uses Hutugo as any application would. See README.md.
project('hutugo-samples', ['c', 'cpp'], default_options: ['c_std=c99', 'cpp_std=c++20', 'warning_level=2'])

hutugo = dependency('hutugo')
gstreamer = [
  dependency('gstreamer-app-1.0', required: false, disabler: true),
  dependency('gstreamer-video-1.0', required: false, disabler: true),
]
# The system's libavcodec would compile as well, but has no Hutugo.
libavcodec = dependency('libavcodec', required: false)
if not libavcodec.found() or not libavcodec.get_variable('pcfiledir').endswith('hutugo/pkgconfig')
  libavcodec = disabler()
endif

# Each program's source, and what it links. One whose library is missing is left out.
programs = [
  ['save_frames.cpp', hutugo],
  ['c_api.c', hutugo],
  ['lossy_link.c', hutugo],
  ['gstreamer_app.c', gstreamer],
  ['gstreamer_rtp.c', gstreamer],
  ['libavcodec.c', libavcodec],
]
foreach row : programs
  name = row[0].split('.')[0]
  test(name, executable(name, row[0], dependencies: row[1]), timeout: 300)
endforeach
