measure_sources = files(
  'clip.cpp',
  'core_trial.cpp',
  'flac_trial.cpp',
  'huff0_trial.cpp',
  'layouts.cpp',
  'libavcodec_trial.cpp',
  'measure.cpp',
  'memcpy_trial.cpp',
)
measure_arguments = []
measured = [hutugo_command]
measure_dependencies = [hutugo_dep, dependency('flac'), dependency('libzstd', version: '>= 1.5.4', static: true)]

# The system's libavcodec has the peers, though not Hutugo.
if is_variable('libav_dep') and libav_dep.found()
  measure_dependencies += libav_dep
else
  measure_dependencies += [dependency('libavformat'), dependency('libavcodec'), dependency('libavutil')]
endif

if is_variable('gst_plugin')
  measured += gst_plugin
  measure_sources += files('gstreamer_trial.cpp')
  measure_arguments += '-DHUTUGO_GST_PLUGIN="@0@"'.format(gst_plugin.full_path())
  foreach name : ['gstreamer-check-1.0', 'gstreamer-video-1.0']
    measure_dependencies += dependency(name, include_type: 'system')
  endforeach
endif

measure = executable(
  'measure',
  measure_sources,
  cpp_args: measure_arguments,
  dependencies: measure_dependencies,
  override_options: ['optimization=1'],
)

# All that tools/bench runs.
alias_target('bench', measure, measured)
