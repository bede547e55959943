core_sources += files(
  'change_map.cpp',
  'changes.cpp',
  'exact_search.cpp',
  'filter_fitting.cpp',
  'filtered_strip.cpp',
  'motion_decoder.cpp',
  'motion_encoder.cpp',
  'opening.cpp',
  'reference.cpp',
  'search.cpp',
  'vector_field.cpp',
)
subdir('kernels')
