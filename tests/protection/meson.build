core_tests += {'protection': files('../stream/recording.cpp', 'cells_test.cpp', 'damage_test.cpp')}
