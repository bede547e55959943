avcodec_sources += files('decoders.c', 'decoding.c', 'encoders.c')
