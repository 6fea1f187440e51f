dai_library(chips PUBLIC dai_common)
