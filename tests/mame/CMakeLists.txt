dai_tests(dai_conformance)
add_dependencies(mame_firmware_test dai)
