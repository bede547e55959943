test('layering', find_program('python3'), args: ['-B', files('layering_test.py')], suite: 'layers')

# The aarch64 stage of .ci/run compares this list between its two builds.
packet_digests = executable(
  'packet_digests',
  'packet_digests.cpp',
  dependencies: [core_dep, test_support],
  override_options: ['optimization=1'],
)
if meson.can_run_host_binaries()
  alias_target(
    'packet-digests',
    custom_target(output: 'packet_digests.txt', command: packet_digests, capture: true, build_always_stale: true,
                  build_by_default: false),
  )
endif
