libav_loader_sources = files('functions.cpp')
libav_loader_dep = declare_dependency(dependencies: dependency('dl'), include_directories: include_directories('..'))
