#include "emulator/media/escape.h"

#include "common/bytes.h"

#include <fmt/core.h>

namespace dai::media {

std::string escaped(std::string_view bytes) {
    std::string text;
    for (const char code : bytes) {
        if (code == '\\')
            text += "\\\\";
        else if (code >= ' ' && code <= '~')
            text += code;
        else
            text += fmt::format("\\x{:02X}", static_cast<Byte>(code));
    }
    return text;
}

}  // namespace dai::media
