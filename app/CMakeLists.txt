add_subdirectory(cli)
if(NOT DAI_BUILD_IDE)
    return()
endif()

dai_library(app QT PUBLIC dai_editor dai_emulator_qt dai_firmware_source PRIVATE Qt6::Svg)
target_compile_options(dai_app PRIVATE ${DAI_LIGHTLY_OPTIMISED})
target_compile_definitions(dai_app PRIVATE DAI_VERSION="${PROJECT_VERSION}")

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB bundled CONFIGURE_DEPENDS ${resources}/icons/*.svg ${resources}/examples/*)
qt_add_resources(dai_app bundled PREFIX / BASE ${resources} FILES ${bundled})

dai_program(dai-workbench dai_app)
