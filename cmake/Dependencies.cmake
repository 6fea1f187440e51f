# scripts/packages.txt names the Debian package of each.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(sndfile REQUIRED IMPORTED_TARGET sndfile)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(zstd REQUIRED IMPORTED_TARGET libzstd)
# These are loaded only when they are needed: emulator/media/late_library.h.
set(DAI_LATE_FILES ${PNG_LIBRARY_RELEASE} ${pkgcfg_lib_sndfile_sndfile} ${pkgcfg_lib_libzip_zip})

if(DAI_BUILD_IDE)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Multimedia Svg)
    pkg_check_modules(md4c REQUIRED IMPORTED_TARGET md4c-html)

    # QScintilla ships no CMake package.
    get_target_property(qt_include_dirs Qt6::Core INTERFACE_INCLUDE_DIRECTORIES)
    find_path(QSCINTILLA_INCLUDE_DIR Qsci/qsciscintilla.h HINTS ${qt_include_dirs} REQUIRED)
    find_library(QSCINTILLA_LIBRARY qscintilla2_qt6 REQUIRED)
    add_library(QScintilla UNKNOWN IMPORTED)
    set_target_properties(QScintilla PROPERTIES
        IMPORTED_LOCATION ${QSCINTILLA_LIBRARY}
        INTERFACE_INCLUDE_DIRECTORIES ${QSCINTILLA_INCLUDE_DIR}
        INTERFACE_LINK_LIBRARIES Qt6::Widgets)
endif()

if(DAI_BUILD_TESTS)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
    # Without Qt's definitions of the folders, a test's object can be cached across checkouts.
    set_property(TARGET Qt6::Test PROPERTY INTERFACE_COMPILE_DEFINITIONS QT_TESTLIB_LIB)
    find_package(rapidcheck REQUIRED)
endif()
