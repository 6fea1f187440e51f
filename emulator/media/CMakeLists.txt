dai_library(media
    PUBLIC dai_machine
    PRIVATE PNG::PNG ZLIB::ZLIB PkgConfig::sndfile PkgConfig::libzip PkgConfig::zstd)
if(TARGET dai_resources)
    target_link_libraries(dai_media PRIVATE dai_resources)
else()
    file(CONFIGURE OUTPUT empty.bin CONTENT "")
    dai_embed(dai_media openFirmwareImage ${CMAKE_CURRENT_BINARY_DIR}/empty.bin)
    dai_embed(dai_media openFontImage ${CMAKE_CURRENT_BINARY_DIR}/empty.bin)
endif()
