conversion_sources += files('extradata.c', 'options.c', 'picture_metadata.c', 'pixels.c', 'raw_codec.c', 'samples.c', 'speakers.c', 'stream_parameters.c')
