dai_tests(dai_conformance fmt::fmt)
