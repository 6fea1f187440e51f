dai_tests(dai_basic dai_conformance fmt::fmt)
