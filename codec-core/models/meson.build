subdir('pixels')
subdir('video')
subdir('audio')
