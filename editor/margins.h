#pragma once

#include <QObject>

#include <vector>

namespace dai::editor {

class SourceEditor;
struct AidSettings;

/// The margin of addresses, bytes and states, and the one for folding.
class Margins final : public QObject {
public:
    Margins(SourceEditor& editor, const AidSettings& settings);

private:
    void restyle();
    void setFoldLevels();
    /// Only for the rows in and near the view.
    void fillCode();

    SourceEditor& editor_;
    const AidSettings& settings_;
    std::vector<bool> filled_;
};

}  // namespace dai::editor
