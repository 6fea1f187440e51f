#pragma once

#include "emulator/debug/breakpoint.h"

#include <QObject>
#include <QTimer>

#include <map>

namespace dai::editor {
class SourceEditor;
}

namespace dai::app {

class Sources;
struct Workbench;

/// The user's breakpoints and watchpoints. They are kept in the settings, follow their lines
/// through edits, are shown in the margins, and are in the machine as traps.
class Breakpoints final : public QObject {
    Q_OBJECT
public:
    struct Entry {
        debug::Breakpoint breakpoint;
        QString lineText = {};  ///< By which it is found if the file has changed while closed.
        QString obstacle = {};  ///< Why it cannot stop the machine for now.
        std::optional<debug::CodeAddress> place = {};  ///< Of its instruction.
    };

    Breakpoints(const Workbench& workbench, Sources& sources);

    [[nodiscard]] const std::vector<Entry>& all() const { return entries_; }
    /// Null if there is none.
    [[nodiscard]] const Entry* withId(int id) const;
    /// The one on that line, or else a new one for it, which has the id 0.
    [[nodiscard]] debug::Breakpoint onLine(const editor::SourceEditor& editor, int line);

    /// Replaces the one that has its id, or adds it. Its count of hits begins again.
    void put(debug::Breakpoint breakpoint);
    void remove(int id);
    void removeAll();
    void stopAtAccidents(bool wanted);

signals:
    void changed();

private:
    void follow(editor::SourceEditor* editor);
    void findLinesIn(const editor::SourceEditor& editor);
    void followEdits();
    void apply();
    void mark(editor::SourceEditor& editor) const;
    void load();
    void save() const;

    const Workbench& workbench_;
    Sources& sources_;
    std::vector<Entry> entries_;
    /// For each open file that has breakpoints, the text that their lines are of.
    std::map<std::string, std::string> texts_;
    QTimer editsSettled_;
    int lastId_ = 0;
    bool accidents_ = false;
};

}  // namespace dai::app
