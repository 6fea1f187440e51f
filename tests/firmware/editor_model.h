// The editor as docs/reference/screen.md section 8 words it, with no thought of speed.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace dai::test {

class EditorModel {
public:
    static constexpr int rows = 24, columns = 60;

    /// The text ends with its 00, and may grow to `room` bytes.
    EditorModel(std::string text, std::size_t room, std::vector<int> tabStops)
        : text_(std::move(text)), room_(room), tabStops_(std::move(tabStops)) {}

    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] int cursorRow() const { return line_ - top_; }
    [[nodiscard]] int cursorColumn() const { return column_ - left_; }

    [[nodiscard]] std::vector<std::string> window() const {
        const auto lines = layOut();
        std::vector<std::string> shown;
        for (int row = top_; row < top_ + rows; ++row) {
            std::string characters;
            if (row >= std::ssize(lines))
                characters += '\0';
            else
                for (const std::size_t place : *(lines.begin() + row))
                    characters += place == inVoid ? ' ' : text_[place];
            characters.resize(std::max(characters.size(), std::size_t{256}), ' ');
            shown.push_back(characters.substr(static_cast<std::size_t>(left_), columns));
        }
        return shown;
    }

    /// False if the key is refused.
    bool press(int key) {
        const auto lines = layOut();
        const int lastLine = static_cast<int>(lines.size()) - 1;
        const int step = key % 2 == 0 ? -1 : 1;
        if (key >= 0x14 && key <= 0x17) {
            if (!(key < 0x16 ? move(top_, step, lastLine) : move(left_, step, 256 - columns)))
                return false;
            line_ = std::clamp(line_, top_, top_ + rows - 1);
            column_ = std::clamp(column_, left_, left_ + columns - 1);
            return true;
        }
        if (key >= 0x10 && key <= 0x13) {
            if (!(key < 0x12 ? move(line_, step, lastLine) : move(column_, step, 255)))
                return false;
        } else {
            const Cells& cells = *(lines.begin() + line_);
            if (column_ >= std::ssize(cells) || !change(*(cells.begin() + column_), key))
                return false;
        }
        top_ = std::clamp(top_, line_ - rows + 1, line_);
        left_ = std::clamp(left_, column_ - columns + 1, column_);
        return true;
    }

private:
    using Cells = std::vector<std::size_t>;  ///< For each column, its byte's place in the text.
    static constexpr std::size_t inVoid = std::string::npos;

    static bool move(int& value, int step, int last) {
        if (value + step < 0 || value + step > last)
            return false;
        value += step;
        return true;
    }

    [[nodiscard]] std::vector<Cells> layOut() const {
        std::vector<Cells> lines(1);
        for (std::size_t place = 0; place < text_.size(); ++place) {
            if ((text_[place] & 0x80) != 0)
                continue;
            Cells& cells = lines.back();
            const auto stop = std::ranges::upper_bound(tabStops_, std::ssize(cells));
            cells.push_back(place);
            if (text_[place] == '\t' && stop != tabStops_.end())
                cells.resize(static_cast<std::size_t>(*stop), inVoid);
            if (text_[place] == '\r')
                lines.emplace_back();
        }
        return lines;
    }

    bool change(std::size_t place, int key) {
        if (place == inVoid)
            return false;
        if (key == '\b') {
            if (text_[place] == '\0')
                return false;
            text_.erase(place, 1);
            return true;
        }
        if (text_.size() >= room_ || (column_ == 255 && key != '\r'))
            return false;
        text_.insert(place, 1, static_cast<char>(key));
        if (key == '\r')
            ++line_;
        const Cells cells = layOut()[static_cast<std::size_t>(line_)];
        column_ = static_cast<int>(std::ranges::find(cells, place + 1) - cells.begin());
        return true;
    }

    std::string text_;
    std::size_t room_;
    std::vector<int> tabStops_;
    int line_ = 0, column_ = 0, top_ = 0, left_ = 0;
};

}  // namespace dai::test
