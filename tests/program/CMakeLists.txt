dai_tests(dai_program)
