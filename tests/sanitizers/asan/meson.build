asan_core = shared_library('hutugo', kwargs: instrumented_core)
asan_libraries = [asan_core, shared_module('gsthutugo', kwargs: instrumented_gst_plugin)]

# The libraries of plugins/ffmpeg/meson.build again. Our glue is instrumented, and FFmpeg's own code is not.
if is_variable('libav_targets')
  instrumented_glue = {
    'c_args': flags + ['-g1'],
    'include_directories': include_directories('../../../plugins/ffmpeg', '../../../codec-core/include'),
    'override_options': glue_options + no_warnings + ['optimization=0'],
    'build_by_default': false,
  }
  asan_conversions = static_library('conversions', conversion_sources, dependencies: internal_headers,
                                    kwargs: instrumented_glue)
  asan_libav = libav
  foreach name : ['avcodec', 'avformat']
    needed = []
    foreach other : libav_needs[name]
      needed += asan_libav[other]
    endforeach
    built = shared_library(
      name,
      glue[name],
      link_whole: ffmpeg_parts['lib@0@.a'.format(name)],
      link_with: [asan_conversions, asan_core],
      link_args: flags + [
        '-Wl,-Bsymbolic,-z,noexecstack,--version-script=' + ffmpeg_parts['lib@0@.ver'.format(name)].full_path(),
        '@' + ffmpeg_parts['lib@0@.libs'.format(name)].full_path(),
      ],
      link_language: 'c',
      dependencies: [needed, internal_headers],
      version: ffmpeg_plan['lib' + name],
      kwargs: instrumented_glue,
    )
    asan_libav += {name: declare_dependency(link_with: built)}
    asan_libraries += built
  endforeach
endif

alias_target('asan-plugins', redirect, asan_libraries)
