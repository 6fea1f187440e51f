#pragma once

#include <QObject>

class QPainter;

namespace dai::editor {

class SourceEditor;
struct AidSettings;

/// Shows each of BASIC's colour numbers as a small square, in the blank before it.
class Swatches final : public QObject {
public:
    Swatches(SourceEditor& editor, const AidSettings& settings);

private:
    [[nodiscard]] bool areShown() const;
    void makeRoom();
    void draw(QPainter& painter) const;

    SourceEditor& editor_;
    const AidSettings& settings_;
};

}  // namespace dai::editor
