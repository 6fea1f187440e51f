# Apart from dai_resources, as only the debugger needs the source and it is slow to embed.
set(bundle ${CMAKE_CURRENT_BINARY_DIR}/sources.txt)
set(script ${CMAKE_CURRENT_SOURCE_DIR}/BundleSources.cmake)
add_custom_command(OUTPUT ${bundle}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DOUTPUT=${bundle} -P ${script}
    DEPENDS ${script} ${firmware_sources} VERBATIM)

dai_library(firmware_source PUBLIC dai_firmware_build)
dai_embed(dai_firmware_source openFirmwareSources ${bundle})
