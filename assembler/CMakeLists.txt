dai_library(assembler PUBLIC dai_common)
