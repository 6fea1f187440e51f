dai_library(editor QT PUBLIC dai_program Qt6::Widgets QScintilla)
target_compile_options(dai_editor PRIVATE ${DAI_LIGHTLY_OPTIMISED})
