dai_tests(fmt::fmt dai_basic dai_conformance)
