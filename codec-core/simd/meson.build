core_sources += files('level.cpp')
foreach family : ['symbols', 'tables', 'wavefront', 'fitted', 'contexts']
  core_sources += files(family + '_scalar.cpp')
  vector_sources += files(family + '_vector.cpp')
endforeach
core_sources += files('packing_scalar.cpp')
vector_sources += files('packing_vector.cpp')
foreach family : ['audio_samples', 'audio_segments', 'audio_lanes']
  core_sources += files(family + '_scalar.cpp')
  vector_sources += files(family + '_vector.cpp')
endforeach
