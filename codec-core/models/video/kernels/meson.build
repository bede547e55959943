foreach family : ['contexts', 'fitted', 'observations', 'predictors', 'skewed_transpose']
  core_sources += files(family + '_scalar.cpp')
  vector_sources += files(family + '_vector.cpp')
endforeach
