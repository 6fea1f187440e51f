add_subdirectory(firmware_build)
add_subdirectory(firmware_tool)

set(folder ${CMAKE_CURRENT_SOURCE_DIR}/firmware)
set(products ${CMAKE_CURRENT_BINARY_DIR})
file(GLOB_RECURSE firmware_sources CONFIGURE_DEPENDS ${folder}/*.asm)

add_custom_command(OUTPUT ${products}/firmware.bin ${products}/firmware.map
    COMMAND dai-firmware ${folder}/firmware.asm -o firmware.bin --map firmware.map
    DEPENDS dai-firmware ${firmware_sources} VERBATIM)

# For the tests: the same firmware with every floating routine and variable somewhere else.
add_custom_command(OUTPUT ${products}/firmware-moved.bin
    COMMAND dai-firmware ${folder}/firmware.asm -o firmware-moved.bin --moved --quiet
    DEPENDS dai-firmware ${firmware_sources} VERBATIM)
add_custom_target(dai_moved_firmware ALL DEPENDS ${products}/firmware-moved.bin)
set(DAI_MOVED_FIRMWARE ${products}/firmware-moved.bin PARENT_SCOPE)

set(font ${CMAKE_CURRENT_SOURCE_DIR}/font/font.txt)
add_custom_command(OUTPUT ${products}/font.bin
    COMMAND dai-firmware --font ${font} -o font.bin
    DEPENDS dai-firmware ${font} VERBATIM)

add_library(dai_resources STATIC)
target_link_libraries(dai_resources PUBLIC dai_common)
dai_embed(dai_resources openFirmwareImage ${products}/firmware.bin)
dai_embed(dai_resources openFontImage ${products}/font.bin)

add_subdirectory(firmware_source)
