#pragma once

#include "common/diagnostic.h"

#include <QObject>

class QPainter;

namespace dai::editor {

class SourceEditor;
struct AidSettings;
struct Name;

/// What is drawn on the text: problems, the uses of the name at the cursor, and colour swatches.
class Marks final : public QObject {
public:
    Marks(SourceEditor& editor, const AidSettings& settings);

    /// Underlines them; the underlines then move with the text. They must be of this source.
    void setProblems(Diagnostics problems);
    [[nodiscard]] Diagnostics problemsAt(std::size_t position) const;
    /// Tints its line, and shows the message below that. Null takes the mark away.
    void setRunError(const Diagnostic* error);

private:
    void restyle();
    void markUses();
    void drawSwatches(QPainter& painter) const;

    SourceEditor& editor_;
    const AidSettings& settings_;
    Diagnostics problems_;
    const Name* markedName_ = nullptr;
};

}  // namespace dai::editor
