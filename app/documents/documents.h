#pragma once

#include "app/shell/file_dialogs.h"
#include "common/diagnostic.h"
#include "common/text_file.h"
#include "editor/language.h"

#include <QObject>

namespace dai::editor {
class EditorTabs;
class SourceEditor;
}  // namespace dai::editor

namespace dai::app {

class Chrome;

/// Opens, saves and closes sources, asking the user where work could be lost.
class Documents final : public QObject {
    Q_OBJECT
public:
    Documents(Chrome& chrome, editor::EditorTabs& tabs, FileDialogs& dialogs);

    [[nodiscard]] static FileKind kindOf(editor::Language language);

    /// Shows the file's tab, opening it if need be. Throws Error.
    editor::SourceEditor& open(const QString& path);
    /// A tab that belongs to no file. If `name` is taken by other text, a number is added to it.
    editor::SourceEditor& openCopy(const QString& name, std::string_view source);
    /// A read-only tab for a source that is built into the workbench.
    editor::SourceEditor& openBuiltIn(const QString& name, std::string_view source);
    editor::SourceEditor& openNew(editor::Language language);

    /// Puts the cursor there, opening the file if need be. Null if there is no such source.
    editor::SourceEditor* show(const Location& location);
    /// Where show() finds built-in sources by name. The reader throws Error for others.
    void addBuiltInSources(SourceReader reader) { builtIn_.push_back(std::move(reader)); }

    /// These return false if the user cancelled, or was told of a failure.
    bool save(editor::SourceEditor& editor);
    bool saveAs(editor::SourceEditor& editor);
    bool close(editor::SourceEditor& editor);
    /// Asks about each unsaved source, and closes none.
    bool mayCloseAll();

signals:
    /// The editor's text is now that of its file, by opening or by saving.
    void matchesDisk(dai::editor::SourceEditor* editor);
    void saved(dai::editor::SourceEditor* editor);

private:
    bool mayClose(editor::SourceEditor& editor);
    bool write(editor::SourceEditor& editor, const QString& path);
    /// Those that have no file yet, without which the saved program would not run.
    void saveUsedSources(const editor::SourceEditor& user);
    [[nodiscard]] QString unusedName(const QString& wanted) const;

    Chrome& chrome_;
    editor::EditorTabs& tabs_;
    FileDialogs& dialogs_;
    std::vector<SourceReader> builtIn_;
};

}  // namespace dai::app
