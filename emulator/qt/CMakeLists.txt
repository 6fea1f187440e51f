dai_library(emulator_qt QT PUBLIC dai_debug Qt6::Widgets PRIVATE Qt6::Multimedia)
