core_sources += files(
  'fragment.cpp',
  'parity_datagram.cpp',
  'parity_receiver.cpp',
  'parity_sender.cpp',
  'reassembly.cpp',
  'receiver.cpp',
  'sender.cpp',
)
