core_sources += files('tunstall.cpp')
