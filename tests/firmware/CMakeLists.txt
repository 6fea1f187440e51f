dai_tests(dai_conformance)
