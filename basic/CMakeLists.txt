dai_library(basic PUBLIC dai_common PRIVATE fmt::fmt)
