dai_tests(dai_conformance)

# The examples must use the firmware's public interface alone, to run on the original ROM too.
add_dependencies(examples_programs_test dai_moved_firmware)
add_test(NAME examples/programs-moved-firmware COMMAND examples_programs_test)
set_tests_properties(examples/programs-moved-firmware PROPERTIES
    ENVIRONMENT DAI_FIRMWARE=${DAI_MOVED_FIRMWARE})
