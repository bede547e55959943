core_sources += files(
  'fitting.cpp',
  'loss_tracker.cpp',
  'parameters.cpp',
  'sample_values.cpp',
  'slice_decoder.cpp',
  'slice_encoder.cpp',
  'slice_plan.cpp',
  'sound.cpp',
  'spans.cpp',
)
subdir('conceal')
subdir('kernels')
