core_sources += files(
  'classes.cpp',
  'fitting.cpp',
  'repetition.cpp',
  'slice_decoder.cpp',
  'slice_encoder.cpp',
  'slice_layout.cpp',
  'strip.cpp',
  'video_model.cpp',
)
subdir('conceal')
subdir('kernels')
subdir('motion')
subdir('value_map')
