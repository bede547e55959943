core_sources += files('conceal.cpp', 'field.cpp', 'patch.cpp', 'strip.cpp', 'tail.cpp')
