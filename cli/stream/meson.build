cli_sources += files(
  'compress.cpp',
  'damage.cpp',
  'damaged_packet.cpp',
  'decompress.cpp',
  'examination.cpp',
  'examination_json.cpp',
  'info.cpp',
  'packets.cpp',
  'repair.cpp',
  'verify.cpp',
)
