dai_library(conformance PUBLIC dai_control dai_test_support)
dai_program(dai-cases dai_conformance CLI11::CLI11)
target_compile_options(dai-cases PRIVATE ${DAI_QUICK_TO_COMPILE})
