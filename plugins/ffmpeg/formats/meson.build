avformat_sources += files('container_limits.c', 'demuxer.c', 'muxer.c', 'muxer_hooks.c', 'packet_input.c', 'stream_parameters.c')
