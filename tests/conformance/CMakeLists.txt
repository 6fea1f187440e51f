dai_library(conformance PUBLIC dai_control dai_test_support)
dai_program(dai-cases dai_conformance CLI11::CLI11)
target_compile_options(dai-cases PRIVATE ${DAI_QUICK_TO_COMPILE})

file(GLOB recorded_cases CONFIGURE_DEPENDS *.cases)
list(TRANSFORM recorded_cases PREPEND --file=)
add_test(NAME conformance/cases COMMAND dai-cases)
add_test(NAME conformance/no-wait-states COMMAND dai-cases --no-wait-states)
add_test(NAME conformance/random-ram COMMAND dai-cases ${recorded_cases} --random-ram
    --exclude ${CMAKE_CURRENT_SOURCE_DIR}/reads-unwritten-ram.txt)
# Nothing may depend on where the assembler has put a floating routine or variable.
add_test(NAME conformance/moved-firmware COMMAND dai-cases --firmware ${DAI_MOVED_FIRMWARE})
add_dependencies(dai-cases dai_moved_firmware)
add_test(NAME conformance/benchmarks COMMAND dai-cases --benchmarks)
