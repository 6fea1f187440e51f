# Each folder here that has a CMakeLists.txt holds the tests of the source folder of that name.
add_subdirectory(support)
file(GLOB_RECURSE projects CONFIGURE_DEPENDS CMakeLists.txt)
foreach(project IN LISTS projects)
    cmake_path(GET project PARENT_PATH folder)
    if(NOT folder STREQUAL CMAKE_CURRENT_SOURCE_DIR AND NOT folder MATCHES "/support$")
        add_subdirectory(${folder})
    endif()
endforeach()
