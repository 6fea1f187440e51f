dai_library(program PUBLIC dai_basic dai_assembler PRIVATE fmt::fmt)
