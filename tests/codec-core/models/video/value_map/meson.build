sparse_clip_source = files('sparse_clip.cpp')
value_map_tests = files('kernels/look_ups_test.cpp', 'mapped_frame_test.cpp', 'maps_test.cpp')
core_tests += {'value_map': value_map_tests + sparse_clip_source + recording_source}
