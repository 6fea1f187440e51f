add_subdirectory(cli)
if(NOT DAI_BUILD_IDE)
    return()
endif()

dai_library(app QT PUBLIC dai_editor dai_emulator_qt dai_firmware_source PRIVATE Qt6::Svg PkgConfig::md4c)
target_compile_options(dai_app PRIVATE ${DAI_LIGHTLY_OPTIMISED})
target_compile_definitions(dai_app PRIVATE DAI_VERSION="${PROJECT_VERSION}")

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB bundled CONFIGURE_DEPENDS ${resources}/icons/*.svg ${resources}/examples/*)
qt_add_resources(dai_app bundled PREFIX / BASE ${resources} FILES ${bundled})

set(root ${PROJECT_SOURCE_DIR})
file(GLOB first_pages CONFIGURE_DEPENDS ${root}/README.md ${root}/CONTRIBUTING.md)
file(GLOB_RECURSE pages CONFIGURE_DEPENDS ${root}/docs/*.md ${root}/docs/*.tsv)
file(GLOB_RECURSE pictures CONFIGURE_DEPENDS ${root}/docs/*.png)
qt_add_resources(dai_app manual PREFIX /manual BASE ${root} FILES ${first_pages} ${pages})
qt_add_resources(dai_app pictures PREFIX /manual BASE ${root} FILES ${pictures})

dai_program(dai-workbench dai_app)
