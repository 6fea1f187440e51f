dai_tests(dai_conformance fmt::fmt)
target_compile_definitions(emulator_control_driving_test PRIVATE MOVED_FIRMWARE="${DAI_MOVED_FIRMWARE}")
add_dependencies(emulator_control_driving_test dai dai_moved_firmware)
