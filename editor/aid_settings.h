#pragma once

#include <QColor>
#include <QString>

#include <functional>
#include <string_view>
#include <vector>

namespace dai::editor {

struct Name;

struct NamedColour {
    QColor colour;
    QString name;
};

/// What all editors share. After a change, have each emit SourceEditor::restyled().
struct AidSettings {
    bool completion = true;
    bool callTips = true;
    bool autoNumber = true;
    bool codeMargin = true;
    bool swatches = true;
    bool folding = true;
    bool wrap = false;
    bool blanks = false;

    std::vector<NamedColour> palette = {};
    /// Plain text about what a name holds in the machine just now, or nothing.
    std::function<QString(const Name&)> liveContent = {};
    /// The same for a register, by its name in capitals.
    std::function<QString(std::string_view)> liveRegister = {};
};

}  // namespace dai::editor
