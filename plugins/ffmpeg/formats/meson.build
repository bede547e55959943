avformat_sources += files(
  'container_limits.c',
  'demuxer.c',
  'demuxer_streams.c',
  'look_correction.c',
  'muxer.c',
  'muxer_hooks.c',
  'muxer_warnings.c',
  'packet_editing.c',
  'packet_input.c',
  'packet_queue.c',
  'side_data.c',
  'tags.c',
)
