avcodec_sources += files('decode_filter.c', 'encode_filter.c')
