# Not a test: scripts/screenshots builds and runs it to make the pictures in docs/images.
if(DAI_BUILD_IDE)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(dai-screenshots EXCLUDE_FROM_ALL ${sources})
    target_compile_options(dai-screenshots PRIVATE ${DAI_QUICK_TO_COMPILE})
    target_link_libraries(dai-screenshots PRIVATE dai_test_window)
endif()
