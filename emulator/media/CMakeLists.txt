dai_library(media
    PUBLIC dai_machine
    PRIVATE dai_resources PNG::PNG ZLIB::ZLIB PkgConfig::sndfile PkgConfig::libzip PkgConfig::zstd)
