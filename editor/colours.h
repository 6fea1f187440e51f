#pragma once

#include <QColor>

class QPalette;

namespace dai::editor {

[[nodiscard]] bool isDark(const QPalette& palette);

/// Colours with a meaning, each readable on the base colour of the palette that it was made for.
struct Colours {
    explicit Colours(const QPalette& palette);

    QColor text, paper, margin, faint, currentLine, selection;
    QColor keyword, function, directive, label, number, string, comment;
    QColor error, warning, success;
};

/// `share` of `over` on top of `under`.
[[nodiscard]] QColor blend(const QColor& under, const QColor& over, float share);

}  // namespace dai::editor
