foreach family : ['fields', 'grids']
  core_sources += files(family + '_scalar.cpp')
  vector_sources += files(family + '_vector.cpp')
endforeach
