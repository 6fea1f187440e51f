#include "resources/firmware_build/font_text.h"

#include "common/error.h"
#include "common/strings.h"

namespace dai::resources {
namespace {

constexpr std::size_t glyphCount = 256;
constexpr std::size_t glyphRows = 16;
constexpr std::size_t glyphColumns = 8;

Byte dotsOf(std::string_view cell, const Location& location) {
    if (cell.size() != glyphColumns || cell.find_first_not_of(".#") != std::string_view::npos)
        throw Error(location, "a glyph's row is 8 characters, each '.' or '#'");
    unsigned dots = 0;
    for (std::size_t column = 0; column < glyphColumns; ++column)
        dots |= cell[column] == '#' ? 1U << column : 0U;
    return lowByte(dots);
}

}  // namespace

Bytes fontImageOf(std::string_view text, const std::string& path) {
    constexpr std::string_view header = "glyphs ";
    Bytes image(glyphCount * glyphRows);
    std::vector<bool> drawn(glyphCount);
    std::size_t first = 0;
    std::size_t count = 0;
    std::size_t row = glyphRows;
    Location location{path, 0, 1};
    for (std::string_view line : splitLines(text)) {
        ++location.line;
        line = trimmed(line);
        if (line.empty() || line.starts_with(';'))
            continue;
        if (row == glyphRows) {
            const auto code = line.starts_with(header)
                                  ? parseUnsigned(trimmed(line.substr(header.size())), 16)
                                  : std::nullopt;
            if (!code || *code >= glyphCount)
                throw Error(location, "a line such as 'glyphs 20' is due here");
            first = static_cast<std::size_t>(*code);
            row = 0;
            continue;
        }
        const auto cells = split(line, ' ');
        count = row == 0 ? cells.size() : count;
        if (cells.size() != count || first + count > glyphCount)
            throw Error(location,
                        "each of the 16 rows must have the same number of glyphs, up to code FF");
        for (std::size_t index = 0; index < count; ++index) {
            if (row == 0 && drawn[first + index])
                throw Error(location, "one of these glyphs has been drawn already");
            drawn[first + index] = true;
            image[(first + index) * glyphRows + row] =
                dotsOf(cells[index],
                       {path, location.line, static_cast<int>(index * (glyphColumns + 1)) + 1});
        }
        ++row;
    }
    if (row != glyphRows)
        throw Error(location, "the last glyphs have fewer than 16 rows");
    return image;
}

}  // namespace dai::resources
