dai_tests(dai_conformance fmt::fmt)
target_compile_definitions(emulator_control_driving_test PRIVATE MOVED_FIRMWARE="${DAI_MOVED_FIRMWARE}")
add_dependencies(emulator_control_driving_test dai dai_moved_firmware)

# The host must know the firmware by its public interface alone.
add_test(NAME emulator/control/runner-moved-firmware COMMAND emulator_control_runner_test)
set_tests_properties(emulator/control/runner-moved-firmware PROPERTIES
    ENVIRONMENT DAI_FIRMWARE=${DAI_MOVED_FIRMWARE})
