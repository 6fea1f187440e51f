dai_library(cli PUBLIC dai_debug PRIVATE fmt::fmt)
dai_program(dai dai_cli CLI11::CLI11)
target_compile_definitions(dai PRIVATE DAI_VERSION="${PROJECT_VERSION}")
# The argument parser runs once and is slow to optimise.
target_compile_options(dai PRIVATE ${DAI_QUICK_TO_COMPILE})
