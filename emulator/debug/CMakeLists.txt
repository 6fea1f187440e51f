dai_library(debug PUBLIC dai_control PRIVATE dai_firmware_source fmt::fmt)
