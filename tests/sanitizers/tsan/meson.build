tsan_core = shared_library('hutugo', kwargs: instrumented_core)
alias_target(
  'tsan-plugins',
  redirect,
  shared_module('gsthutugo', link_with: tsan_core, kwargs: instrumented_gst_plugin),
  shared_module(
    'glib-annotations',
    'glib_annotations.cpp',
    dependencies: gst_modules,
    override_options: ['optimization=1'],
    build_by_default: false,
  ),
)
