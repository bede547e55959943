core_sources += files('level.cpp', 'symbols_scalar.cpp', 'wavefront_scalar.cpp')
vector_sources += files('symbols_vector.cpp', 'wavefront_vector.cpp')
core_sources += files('packing_scalar.cpp')
vector_sources += files('packing_vector.cpp')
foreach family : ['audio_samples', 'audio_segments', 'audio_lanes']
  core_sources += files(family + '_scalar.cpp')
  vector_sources += files(family + '_vector.cpp')
endforeach
