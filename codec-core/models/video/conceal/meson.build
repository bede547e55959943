core_sources += files('conceal.cpp', 'field.cpp', 'patch.cpp', 'place.cpp', 'strip.cpp', 'tail.cpp')
