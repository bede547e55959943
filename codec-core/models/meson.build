subdir('pixels')
subdir('video')
subdir('audio')
subdir('bytes')
