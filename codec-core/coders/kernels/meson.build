foreach family : ['histogram', 'planes', 'sorting', 'symbols', 'tree_search', 'tunstall']
  core_sources += files(family + '_scalar.cpp')
  vector_sources += files(family + '_vector.cpp')
endforeach
