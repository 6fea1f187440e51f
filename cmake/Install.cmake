# `cmake --install`, and the Debian package that scripts/package makes of the same files.
include(GNUInstallDirs)
set(desktop ${PROJECT_SOURCE_DIR}/resources/desktop)
set(data ${CMAKE_INSTALL_DATADIR})
set(documents ${data}/doc/dai-workbench)

set(programs dai)
if(DAI_BUILD_IDE)
    list(APPEND programs dai-workbench)
    install(FILES ${desktop}/dai-workbench.desktop DESTINATION ${data}/applications)
    install(FILES ${desktop}/dai-workbench.xml DESTINATION ${data}/mime/packages)
    install(FILES resources/icons/dai-workbench.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
endif()
install(TARGETS ${programs})

foreach(program IN LISTS programs)
    set(page ${PROJECT_BINARY_DIR}/man/${program}.1)
    configure_file(${desktop}/${program}.1.in ${page} @ONLY)
    file(ARCHIVE_CREATE OUTPUT ${page}.gz PATHS ${page} FORMAT raw COMPRESSION GZip)
    install(FILES ${page}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()

install(DIRECTORY resources/examples DESTINATION ${data}/dai-workbench)
install(DIRECTORY docs DESTINATION ${documents})
install(FILES README.md CONTRIBUTING.md LICENSE ${desktop}/copyright DESTINATION ${documents} OPTIONAL)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME dai-workbench)
set(CPACK_PACKAGE_CONTACT "DAI Workbench maintainers <maintainers@example.invalid>"
    CACHE STRING "Who answers for the package")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "IDE and emulator for the DAI Personal Computer")
set(CPACK_PACKAGE_DESCRIPTION
"DAI Workbench has editors for BASIC and 8080 assembly, an assembler, an
emulator, a debugger and live inspectors for the DAI of 1980. It has its own
open firmware, so no ROM is needed. The dai command runs, assembles and
converts programs and tapes with no window.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS mame)
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/PackageDependencies.cmake)

set(CPACK_DAI_LATE_FILES ${DAI_LATE_FILES})
if(DAI_BUILD_IDE)
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-dejavu-core, qt6-qpa-plugins, qt6-wayland")
    # The plugins for X11, for SVG icons and for sound come in the packages of these libraries.
    foreach(module Gui Svg Multimedia)
        get_target_property(library Qt6::${module} LOCATION)
        list(APPEND CPACK_DAI_LATE_FILES ${library})
    endforeach()
endif()
include(CPack)
