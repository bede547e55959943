core_sources += files(
  'checksum.cpp',
  'layout.cpp',
  'parity.cpp',
  'plan.cpp',
  'recovery.cpp',
  'sealer.cpp',
  'shard_search.cpp',
  'sync_header.cpp',
  'unsealer.cpp',
)
