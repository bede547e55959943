core_sources += files(
  'adaptive_huffman.cpp',
  'extended_huffman.cpp',
  'fano.cpp',
  'fixed_huffman.cpp',
  'markov_adaptive_huffman.cpp',
  'markov_huffman.cpp',
  'order.cpp',
  'prefix_code.cpp',
  'rle_huffman.cpp',
  'shannon.cpp',
)
