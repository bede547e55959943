core_tests += {'golden': files('golden_test.cpp')}

# Python cannot load a library that is built for another machine, or with a sanitizer.
if not meson.is_cross_build() and get_option('b_sanitize') == 'none'
  test(
    'plain',
    find_program('python3'),
    args: ['-B', '-m', 'golden.plain_test', libhutugo.full_path()],
    depends: libhutugo,
    workdir: meson.current_source_dir() / '..',
    suite: 'format',
    timeout: 900,
  )
endif
