core_sources += files(
  'conceal.cpp',
  'drift.cpp',
  'membrane.cpp',
  'patch.cpp',
  'place.cpp',
  'reference.cpp',
  'salvage.cpp',
  'strip.cpp',
)
subdir('kernels')
