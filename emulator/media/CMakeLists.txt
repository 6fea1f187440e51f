dai_library(media PUBLIC dai_machine PRIVATE dai_resources Threads::Threads ZLIB::ZLIB PkgConfig::zstd)

# See late_library.h. Where the libraries' run-time names cannot be found, they are linked as usual.
set(late_targets PNG::PNG PkgConfig::sndfile PkgConfig::libzip)
set(late_names png sndfile zip)
foreach(name file IN ZIP_LISTS late_names DAI_LATE_FILES)
    execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${file} OUTPUT_VARIABLE headers ERROR_QUIET)
    cmake_path(GET file PARENT_PATH folder)
    if(headers MATCHES "SONAME +([^\n]+)" AND folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
        list(APPEND late_definitions "DAI_FILE_OF_${name}=\"${CMAKE_MATCH_1}\"")
    endif()
endforeach()

list(LENGTH late_definitions found)
if(found EQUAL 3)
    target_compile_definitions(dai_media PRIVATE DAI_LOAD_LATE ${late_definitions})
    target_link_libraries(dai_media PRIVATE ${CMAKE_DL_LIBS})
    foreach(target IN LISTS late_targets)
        target_include_directories(dai_media SYSTEM PRIVATE
            $<TARGET_PROPERTY:${target},INTERFACE_INCLUDE_DIRECTORIES>)
    endforeach()
else()
    target_link_libraries(dai_media PRIVATE ${late_targets})
endif()
