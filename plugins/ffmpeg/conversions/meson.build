conversion_sources += files('options.c', 'picture_metadata.c', 'pixels.c', 'raw_codec.c', 'samples.c', 'speakers.c')
