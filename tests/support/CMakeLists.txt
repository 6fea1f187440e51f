dai_library(test_support PUBLIC dai_common Qt6::Test)
# Only this file knows the folders, so that the other tests' objects can be cached across checkouts.
set_source_files_properties(paths.cpp PROPERTIES COMPILE_DEFINITIONS
    "DAI_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";DAI_PROGRAM_DIR=\"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}\"")
