dai_tests(dai_conformance PkgConfig::sndfile PNG::PNG)
add_dependencies(emulator_media_tape_test dai)
