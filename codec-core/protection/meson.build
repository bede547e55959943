core_sources += files(
  'alignment.cpp',
  'checksum.cpp',
  'column_decoder.cpp',
  'galois.cpp',
  'group_repair.cpp',
  'layout.cpp',
  'parity.cpp',
  'plan.cpp',
  'recovery.cpp',
  'sealer.cpp',
  'shard_search.cpp',
  'sync_header.cpp',
  'unsealer.cpp',
  'vote.cpp',
)
subdir('kernels')
