#pragma once

#include "common/text_file.h"

#include <QTabWidget>

namespace dai::editor {

class SourceEditor;

/// The open sources. It asks no questions and touches no file.
class EditorTabs final : public QTabWidget {
    Q_OBJECT
public:
    explicit EditorTabs(QWidget* parent = nullptr);

    /// Takes ownership, and shows the editor.
    SourceEditor& add(std::unique_ptr<SourceEditor> editor);
    void discard(SourceEditor& editor);

    [[nodiscard]] SourceEditor* current() const;
    [[nodiscard]] SourceEditor* at(int index) const;
    [[nodiscard]] std::vector<SourceEditor*> editors() const;
    /// By SourceEditor::sourceName().
    [[nodiscard]] SourceEditor* named(const std::string& name) const;

    /// Reads the buffers as they are now, and other files from the disk. It holds copies, so any
    /// thread may use it.
    [[nodiscard]] SourceReader sourceReader() const;

signals:
    void editorAdded(dai::editor::SourceEditor* editor);
    /// The editor is still whole.
    void editorClosing(dai::editor::SourceEditor* editor);
    /// Another editor is in front (or none), or the state of the one in front has changed.
    void currentEditorChanged(dai::editor::SourceEditor* editor);

private:
    void label(SourceEditor& editor);
};

}  // namespace dai::editor
