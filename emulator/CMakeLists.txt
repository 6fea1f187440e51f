add_subdirectory(chips)
add_subdirectory(machine)
add_subdirectory(media)
add_subdirectory(control)
