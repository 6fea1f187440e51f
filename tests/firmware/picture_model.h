// Graphics as docs/reference/screen.md sections 4 to 6 word them, a dot at a time.
#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <vector>

namespace dai::test {

struct Point {
    int x = 0, y = 0;
};

struct Field {
    int first = 0, second = 0;

    [[nodiscard]] int foreground() const { return second >> 4; }
    [[nodiscard]] int background() const { return second & 15; }
};

class PictureModel {
public:
    using Line = std::vector<Field>;  ///< With its margins.
    using Palette = std::array<int, 4>;

    PictureModel(int width, int height, bool sixteenColours, Palette palette)
        : sixteenColours_(sixteenColours), palette_(palette),
          lines_(static_cast<std::size_t>(height),
                 Line(static_cast<std::size_t>(width / 8 + 2),
                      sixteenColours ? Field{0xFF, palette[0] << 4} : Field{})) {}

    [[nodiscard]] Line& line(int y) { return lines_[static_cast<std::size_t>(y)]; }

    [[nodiscard]] bool hasColour(int colour) const {
        return sixteenColours_ || colour > 15 || std::ranges::count(palette_, colour) > 0;
    }

    [[nodiscard]] int read(Point at) {
        const Field* field = fieldAt(at);
        if (sixteenColours_)
            return colourOf(field, at.x % 8);
        const int bit = 7 - at.x % 8;
        return *(palette_.begin() + 2 * (field->first >> bit & 1) + (field->second >> bit & 1));
    }

    void fill(Point from, Point to, int colour) {
        for (int y = std::min(from.y, to.y); y <= std::max(from.y, to.y); ++y)
            writeSpan({std::min(from.x, to.x), y}, std::max(from.x, to.x), colour);
    }

    void draw(Point from, Point to, int colour) {
        if (to.x < from.x)
            std::swap(from, to);
        const int across = to.x - from.x;
        const int up = std::abs(to.y - from.y);
        const int longer = std::max(across, up);
        const int shorter = std::min(across, up);
        std::map<int, std::vector<int>> spans;
        for (int i = 0; i <= longer; ++i) {
            const int k = shorter == 0
                              ? 0
                              : (2 * i * shorter + longer - (longer % shorter == 0)) / (2 * longer);
            const int y = from.y + (across > up ? k : i) * (to.y < from.y ? -1 : 1);
            spans[y].push_back(from.x + (across > up ? i : k));
        }
        for (const auto& [y, xs] : spans)
            writeSpan({xs.front(), y}, xs.back(), colour);
    }

private:
    using Dots = std::vector<int>;

    Field* fieldAt(Point at) { return line(at.y).data() + 1 + at.x / 8; }

    static int colourOf(const Field* field, int dot) {
        const int soFar = field->first >> (7 - dot);
        if (soFar % 2 == 1)
            return field->foreground();
        return (soFar == 0 ? field - 1 : field)->background();
    }

    void writeSpan(Point left, int right, int colour) {
        if (!sixteenColours_) {
            for (; left.x <= right; ++left.x)
                writeFourColourDot(left, colour);
            return;
        }
        colour %= 16;
        Field* first = fieldAt(left);
        Field* last = fieldAt({right, left.y});
        for (Field* field = first + 1; field < last; ++field)
            *field = {0xFF, colour << 4 | field->background()};
        update(first, left.x % 8, first == last ? right % 8 : 7, colour);
        if (first != last)
            update(last, 0, right % 8, colour);
    }

    void writeFourColourDot(Point at, int colour) {
        Field& field = *fieldAt(at);
        const auto write = [bit = 7 - at.x % 8](int& byte, int value) {
            byte = (byte & ~(1 << bit)) | (value & 1) << bit;
        };
        if (colour >= 16 && colour < 20) {
            write(colour < 18 ? field.second : field.first, colour);
            return;
        }
        if (colour < 16)
            colour = static_cast<int>(std::ranges::find(palette_, colour) - palette_.begin());
        write(field.first, colour >> 1);
        write(field.second, colour);
    }

    static void update(Field* field, int from, int to, int colour) {
        Dots dots;
        for (int dot = 0; dot < 8; ++dot)
            dots.push_back(dot >= from && dot <= to ? colour : colourOf(field, dot));
        if (fit(field, dots))
            return;
        const int leading = dots.front();
        while (dots.front() == leading)
            dots.erase(dots.begin());
        Field& left = field[-1];
        const bool lends = left.background() == leading || (left.first & (left.first + 1)) == 0;
        if (dots.size() > 1 && lends && fit(field, dots))
            left.second = left.foreground() << 4 | leading;
    }

    /// `dots` are the field's last ones.
    static bool fit(Field* field, const Dots& dots) {
        const bool pinned = field[1].first < 0x80;
        int background = pinned ? field->background() : -1;
        int pattern = 0;
        for (const int dot : dots) {
            pattern = pattern << 1 | (dot == dots.front() ? 1 : 0);
            if (dot == dots.front())
                continue;
            if (background >= 0 && background != dot)
                return false;
            background = dot;
        }
        *field = {pattern, dots.front() << 4 | std::max(background, 0)};
        return true;
    }

    bool sixteenColours_;
    Palette palette_;
    std::vector<Line> lines_;
};

}  // namespace dai::test
