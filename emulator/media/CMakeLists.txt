dai_library(media
    PUBLIC dai_machine
    PRIVATE dai_resources Threads::Threads
            PNG::PNG ZLIB::ZLIB PkgConfig::sndfile PkgConfig::libzip PkgConfig::zstd)
