core_sources += files(
  'choice.cpp',
  'kernels/look_ups_scalar.cpp',
  'mapped_frame.cpp',
  'maps.cpp',
  'probe.cpp',
  'rank_frame.cpp',
  'rank_table.cpp',
  'value_list.cpp',
  'value_set.cpp',
  'whole_components.cpp',
)
vector_sources += files('kernels/look_ups_vector.cpp')
