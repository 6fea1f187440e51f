#include "editor/colours.h"

#include <QPalette>

namespace dai::editor {

bool isDark(const QPalette& palette) {
    return palette.color(QPalette::Base).lightness() < palette.color(QPalette::Text).lightness();
}

QColor blend(const QColor& under, const QColor& over, float share) {
    const auto mix = [share](float from, float to) { return from + (to - from) * share; };
    return QColor::fromRgbF(mix(under.redF(), over.redF()), mix(under.greenF(), over.greenF()),
                            mix(under.blueF(), over.blueF()));
}

Colours::Colours(const QPalette& palette)
    : text(palette.color(QPalette::Active, QPalette::Text)),
      paper(palette.color(QPalette::Active, QPalette::Base)), margin(blend(paper, text, 0.03F)),
      faint(blend(paper, text, 0.62F)), currentLine(blend(paper, text, 0.05F)),
      selection(blend(paper, palette.color(QPalette::Active, QPalette::Highlight), 0.3F)) {
    const auto pick = [dark = isDark(palette)](QRgb onLight, QRgb onDark) {
        return QColor(dark ? onDark : onLight);
    };
    keyword = pick(0x0B4FB8, 0x7CB7FF);
    function = pick(0x006B74, 0x5FD3CF);
    directive = pick(0x8226B0, 0xD59CF5);
    label = pick(0x7A5200, 0xE8C877);
    number = pick(0xA8420A, 0xF7A66C);
    string = pick(0x17702C, 0x9AD67F);
    comment = pick(0x626C77, 0x939DA9);
    error = pick(0xC81E2B, 0xFF7B80);
    warning = pick(0x9A6400, 0xF0BE4B);
    success = pick(0x1A7F37, 0x62C978);
}

}  // namespace dai::editor
