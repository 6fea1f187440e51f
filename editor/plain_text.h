// Qt looks for markup in captions and tool tips. Users' text goes through these to stay text.
#pragma once

#include <QString>

namespace dai::editor {

/// For tabs, menus and buttons, where `&` would mark a shortcut.
[[nodiscard]] inline QString plainCaption(QString text) { return text.replace('&', "&&"); }

[[nodiscard]] inline QString plainToolTip(const QString& text) {
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

}  // namespace dai::editor
