conversion_sources += files('picture_metadata.c', 'pixels.c', 'raw_codec.c', 'samples.c', 'speakers.c')
