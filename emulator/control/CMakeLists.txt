dai_library(control PUBLIC dai_media)
