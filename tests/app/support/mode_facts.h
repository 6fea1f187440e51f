#pragma once

#include "common/bytes.h"

#include <array>

namespace dai::test {

/// From docs/reference/screen.md, section 1.
struct ModeFacts {
    const char* name;
    Address bottom;  ///< SCRBOT
    Address end;     ///< SCE
    int dots;
    int linesShown;
};
inline constexpr std::array<ModeFacts, 13> everyMode{{{"0", 0xB350, 0xB34F, 0, 0},
                                                      {"1", 0xB9C8, 0xB9C7, 72, 65},
                                                      {"1A", 0xB7A0, 0xB8BF, 72, 53},
                                                      {"2", 0xB9C8, 0xB9C7, 72, 65},
                                                      {"2A", 0xB7A0, 0xB8BF, 72, 53},
                                                      {"3", 0xA884, 0xA883, 160, 130},
                                                      {"3A", 0xA65C, 0xAAAB, 160, 106},
                                                      {"4", 0xA884, 0xA883, 160, 130},
                                                      {"4A", 0xA65C, 0xAAAB, 160, 106},
                                                      {"5", 0x65E0, 0x65DF, 336, 256},
                                                      {"5A", 0x63B8, 0x732F, 336, 212},
                                                      {"6", 0x65E0, 0x65DF, 336, 256},
                                                      {"6A", 0x63B8, 0x732F, 336, 212}}};

}  // namespace dai::test
