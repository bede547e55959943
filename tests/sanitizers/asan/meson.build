asan_core = shared_library('hutugo', kwargs: instrumented_core)
asan_libraries = [shared_module('gsthutugo', link_with: asan_core, kwargs: instrumented_gst_plugin)]
alias_target('asan-plugins', redirect, asan_libraries)
