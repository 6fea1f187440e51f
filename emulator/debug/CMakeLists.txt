dai_library(debug PUBLIC dai_control)
