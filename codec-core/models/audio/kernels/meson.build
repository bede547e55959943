foreach family : ['floats', 'linear_prediction', 'partitions', 'samples', 'segments']
  core_sources += files(family + '_scalar.cpp')
  vector_sources += files(family + '_vector.cpp')
endforeach
