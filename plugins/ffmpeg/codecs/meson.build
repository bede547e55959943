avcodec_sources += files('audio_encoder.c', 'decoders.c', 'decoding.c', 'encoding.c', 'file_conversion.c', 'video_encoder.c')
