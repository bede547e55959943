avformat_sources += files('clock.c', 'receiver.c', 'sender.c', 'session.c')
