if(DAI_BUILD_IDE)
    dai_tests(dai_emulator_qt)
endif()
