avformat_sources += files('demuxer.c', 'muxer.c', 'packet_input.c', 'stream_parameters.c')
