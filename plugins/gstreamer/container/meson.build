gst_sources += files(
  'demux/demuxer.cpp',
  'demux/outlets.cpp',
  'demux/relay.cpp',
  'mux/container.cpp',
  'mux/muxer.cpp',
  'splitter.cpp',
)
