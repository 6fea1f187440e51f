dai_tests(dai_common)
