subdir('audio')
subdir('bytes')
subdir('pixels')
subdir('video')
