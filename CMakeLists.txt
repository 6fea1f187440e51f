cmake_minimum_required(VERSION 3.25)
project(DaiWorkbench VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "An IDE and emulator for the DAI Personal Computer")

option(DAI_BUILD_IDE "Build the window as well as the command line" ON)
option(DAI_BUILD_TESTS "Build the tests" ON)
# Most of a file's time goes on the system's headers, so a folder's files are compiled together.
set(DAI_COMPILE_APART "" CACHE STRING "A pattern for the folders to compile file by file instead")

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(common)
add_subdirectory(assembler)
add_subdirectory(basic)
add_subdirectory(program)
add_subdirectory(resources)
add_subdirectory(emulator)
if(DAI_BUILD_IDE)
    add_subdirectory(editor)
endif()
add_subdirectory(app)

add_custom_target(dai_check_layers
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${PROJECT_SOURCE_DIR}/cmake/CheckLayers.cmake
    COMMENT "Checking that dependencies point one way" VERBATIM)
add_dependencies(dai dai_check_layers)

include(cmake/Install.cmake)

if(DAI_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
