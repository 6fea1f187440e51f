#pragma once

#include "app/editing/place_list.h"

#include <QCoreApplication>

namespace dai::editor {
class SourceEditor;
struct FileFacts;
struct Name;
}  // namespace dai::editor

namespace dai::app {

class Checker;
class Prompt;
struct Workbench;

/// The Go menu, with the way back, and the Outline and References panels.
class Navigator final : public QObject {
    Q_DECLARE_TR_FUNCTIONS(Navigator)
public:
    Navigator(const Workbench& workbench, Checker& checker, Prompt& prompt);

    /// By the buffers as they are now. Null, and the user is told, if the cursor is on none.
    const editor::Name* nameAtCursor(const editor::SourceEditor& editor);
    void list(const QString& title, std::vector<PlaceList::Row> rows);
    [[nodiscard]] static PlaceList::Row rowFor(const Location& location, std::string_view line);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void addCommands();
    void watch(editor::SourceEditor& editor);
    void jump(const Location& location);
    void retrace(std::vector<Location>& from, std::vector<Location>& to);
    void goToDefinition(editor::SourceEditor& editor);
    void listReferences(const editor::Name& name);
    void goToLine(editor::SourceEditor& editor);
    void goToSymbol(editor::SourceEditor& editor);
    void goToFile();
    void goToCommand();
    void goToProblem(const editor::SourceEditor& editor, bool forwards);
    void refreshOutline();

    const Workbench& workbench_;
    Checker& checker_;
    Prompt& prompt_;
    PlaceList* outline_;
    PlaceList* references_;
    std::vector<Location> behind_;
    std::vector<Location> ahead_;
};

}  // namespace dai::app
