dai_library(firmware_tool PUBLIC dai_firmware_build)
dai_program(dai-firmware dai_firmware_tool)
