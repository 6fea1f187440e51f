dai_library(control PUBLIC dai_media dai_program PRIVATE fmt::fmt)
