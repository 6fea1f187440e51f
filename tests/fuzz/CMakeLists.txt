add_library(dai_fuzz_targets STATIC
    targets.cpp language_targets.cpp machine_targets.cpp media_targets.cpp)
target_link_libraries(dai_fuzz_targets PUBLIC dai_control PRIVATE PkgConfig::zstd)
target_compile_options(dai_fuzz_targets PRIVATE ${DAI_WARNINGS})

if(DAI_SANITIZERS MATCHES fuzzer)
    dai_program(dai-fuzz dai_fuzz_targets)
    target_link_options(dai-fuzz PRIVATE -fsanitize=fuzzer)
else()
    # Never built here, but scripts/lint needs to know how it would be.
    add_library(dai_fuzz_main OBJECT EXCLUDE_FROM_ALL main.cpp)
    target_link_libraries(dai_fuzz_main PRIVATE dai_fuzz_targets)
    target_compile_options(dai_fuzz_targets PRIVATE ${DAI_QUICK_TO_COMPILE})
    dai_tests(dai_fuzz_targets)
endif()
