gst_sources += files(
  'audio_caps.cpp',
  'audio_decoder.cpp',
  'audio_encoder.cpp',
  'bytes_decoder.cpp',
  'bytes_encoder.cpp',
  'codec.cpp',
  'notes.cpp',
  'options.cpp',
  'video_caps.cpp',
  'video_decoder.cpp',
  'video_encoder.cpp',
  'video_frame.cpp',
)
