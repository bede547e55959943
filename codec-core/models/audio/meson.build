core_sources += files(
  'conceal.cpp',
  'fitting.cpp',
  'parameters.cpp',
  'sample_values.cpp',
  'seams.cpp',
  'slice_decoder.cpp',
  'slice_encoder.cpp',
  'slice_plan.cpp',
  'sound.cpp',
  'spans.cpp',
)
