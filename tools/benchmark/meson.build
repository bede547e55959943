subdir('kernels')
subdir('codecs')
