cli_sources += files('analyze.cpp', 'code.cpp', 'code_methods.cpp', 'code_report.cpp', 'code_text.cpp')
