core_sources += files(
  'bitmap_tree.cpp',
  'block_reader.cpp',
  'block_writer.cpp',
  'coder.cpp',
  'golomb.cpp',
  'huffman.cpp',
  'tunstall_decoder.cpp',
  'tunstall_encoder.cpp',
  'tunstall_family.cpp',
  'wide_block.cpp',
)
subdir('classic')
subdir('kernels')
