set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

set(DAI_SANITIZERS "" CACHE STRING "Sanitizers to build with, as for -fsanitize")

find_program(DAI_CCACHE ccache)
if(DAI_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # With a base folder, checkouts in different places share their results.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${DAI_CCACHE})
endif()

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # -O3 takes longer to compile and gains nothing here.
    string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
    # Warnings are errors only in scripts/lint: a newer compiler must not break a user's build.
    set(DAI_WARNINGS -Wall -Wextra -Wconversion)
    # Tests spend their time in other code, so optimising them only slows the build.
    set(DAI_QUICK_TO_COMPILE -O0)
    # Widgets spend theirs in Qt.
    set(DAI_LIGHTLY_OPTIMISED -O1)

    include(CheckLinkerFlag)
    check_linker_flag(CXX -fuse-ld=mold DAI_HAS_MOLD)
    if(DAI_HAS_MOLD)
        add_link_options(-fuse-ld=mold)
    endif()

    if(DAI_SANITIZERS)
        add_compile_options(-fsanitize=${DAI_SANITIZERS} -fno-sanitize-recover=all -O1 -g1
                            -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
        add_link_options(-fsanitize=${DAI_SANITIZERS})
    endif()
endif()
