alias_target(
  'tsan-plugins',
  redirect,
  shared_library('hutugo', kwargs: instrumented_core),
  shared_module('gsthutugo', kwargs: instrumented_gst_plugin),
  shared_module(
    'glib-annotations',
    'glib_annotations.cpp',
    dependencies: gst_modules,
    override_options: ['optimization=1'],
    build_by_default: false,
  ),
)
