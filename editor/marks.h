#pragma once

#include "common/diagnostic.h"

#include <QObject>

namespace dai::editor {

class SourceEditor;
struct Name;

/// What is drawn on the text: problems, and the uses of the name at the cursor.
class Marks final : public QObject {
public:
    explicit Marks(SourceEditor& editor);

    /// Underlines them; the underlines then move with the text. They must be of this source.
    void setProblems(Diagnostics problems);
    [[nodiscard]] Diagnostics problemsAt(std::size_t position) const;
    /// Tints its line, and shows the message below that. Null takes the mark away.
    void setRunError(const Diagnostic* error);

private:
    void restyle();
    void markUses();

    SourceEditor& editor_;
    Diagnostics problems_;
    const Name* markedName_ = nullptr;
};

}  // namespace dai::editor
