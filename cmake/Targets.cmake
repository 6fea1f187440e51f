# dai_library(NAME [QT] [PUBLIC libraries...] [PRIVATE libraries...])
# Makes the library dai_NAME from every source in the current folder, and in those of its
# subfolders that are not libraries themselves. Headers are included by their path from the root.
function(dai_library name)
    cmake_parse_arguments(arg "QT" "" "PUBLIC;PRIVATE" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
    file(GLOB inner_projects CONFIGURE_DEPENDS */CMakeLists.txt)
    foreach(inner IN LISTS inner_projects)
        cmake_path(GET inner PARENT_PATH folder)
        file(GLOB_RECURSE inner_sources ${folder}/*)
        list(REMOVE_ITEM sources ${inner_sources})
    endforeach()
    list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)

    add_library(dai_${name} STATIC ${sources})
    set_target_properties(dai_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
        # The machine's loop inlines all that it can see: with a whole folder, that never ends.
        file(STRINGS ${source} has_loop REGEX "^#include .*/observed_run\\.h")
        if(has_loop OR (DAI_COMPILE_APART AND folder MATCHES "${DAI_COMPILE_APART}"))
            continue()
        endif()
        string(REPLACE "/" "_" group ${folder})
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    target_include_directories(dai_${name} PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/generated)
    target_compile_options(dai_${name} PRIVATE ${DAI_WARNINGS})
    target_link_libraries(dai_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
    if(arg_QT)
        set_target_properties(dai_${name} PROPERTIES AUTOMOC ON AUTORCC ON)
    endif()
endfunction()

# dai_program(NAME LIBRARIES...) makes a program from the current folder's main.cpp.
function(dai_program name)
    add_executable(${name} main.cpp)
    target_compile_options(${name} PRIVATE ${DAI_WARNINGS})
    target_link_libraries(${name} PRIVATE ${ARGN})
endfunction()

# dai_embed(TARGET NAME FILE) compiles FILE's bytes into TARGET, as the function
# `std::string_view dai::embedded::NAME()` of the header "embedded/NAME.h".
function(dai_embed target name file)
    set(base ${PROJECT_BINARY_DIR}/generated/embedded/${name})
    set(script ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
    file(CONFIGURE OUTPUT ${base}.h CONTENT
        "#pragma once\n#include <string_view>\nnamespace dai::embedded {\nstd::string_view ${name}();\n}\n")
    add_custom_command(OUTPUT ${base}.cpp
        COMMAND ${CMAKE_COMMAND} -DNAME=${name} -DINPUT=${file} -DOUTPUT=${base}.cpp -P ${script}
        DEPENDS ${file} ${script} VERBATIM)
    target_sources(${target} PRIVATE ${base}.cpp)
endfunction()

# dai_tests(LIBRARIES...) makes a QtTest program and a CTest test of each NAME_test.cpp in the
# current folder: tests/basic/encoder_test.cpp is target basic_encoder_test, test basic/encoder.
function(dai_tests)
    file(GLOB files CONFIGURE_DEPENDS *_test.cpp)
    foreach(file IN LISTS files)
        file(RELATIVE_PATH test ${PROJECT_SOURCE_DIR}/tests ${file})
        string(REGEX REPLACE "_test\\.cpp$" "" test ${test})
        string(REPLACE "/" "_" target ${test}_test)
        add_executable(${target} ${file})
        set_target_properties(${target} PROPERTIES
            AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test-bin)
        target_compile_options(${target} PRIVATE ${DAI_QUICK_TO_COMPILE})
        target_link_libraries(${target} PRIVATE dai_test_support Qt6::Test ${ARGN})
        if(DAI_SANITIZERS MATCHES thread)
            target_link_libraries(${target} PRIVATE dai_thread_handover)
        endif()
        add_test(NAME ${test} COMMAND ${target})
        set_tests_properties(${test} PROPERTIES TIMEOUT 600 ENVIRONMENT QT_QPA_PLATFORM=offscreen)
    endforeach()
endfunction()
