dai_library(machine PUBLIC dai_chips)
