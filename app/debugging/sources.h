#pragma once

#include "emulator/debug/line_match.h"
#include "emulator/debug/source_map.h"

#include <QObject>
#include <QPointer>

#include <map>

namespace dai::editor {
class SourceEditor;
}

namespace dai::app {

struct Workbench;

/// The sources of what is in the machine, and where their lines have got to in the editors since
/// they were built. Locations that come from map() are "built" ones.
class Sources final : public QObject {
    Q_OBJECT
public:
    explicit Sources(const Workbench& workbench);

    [[nodiscard]] const debug::SourceMapPointer& map() const { return map_; }

    /// The built place of a statement. A program that has no source is given one, read-only.
    struct Statement {
        Location location;
        int length = 0;
    };
    [[nodiscard]] std::optional<Statement> locate(const machine::MachineState& state, Word offset);

    /// As the user wrote it; empty if the program has no source.
    [[nodiscard]] QString textOfStatement(const machine::MachineState& state, Word offset) const;

    /// Null if the file is not open.
    [[nodiscard]] editor::SourceEditor* editorOf(const std::string& builtFile) const;
    /// Its line in that editor; nothing if it has been deleted.
    [[nodiscard]] std::optional<int> lineNow(const Location& built);
    /// For a line that is new, the next one that was built.
    [[nodiscard]] Location asBuilt(const std::string& file, int line);

    enum class Focus { stays, moves };
    /// Brings the line into view, opening the file if need be. Null if it cannot be had.
    editor::SourceEditor* show(const Location& built, Focus focus);

signals:
    void changed();

private:
    struct Built {
        std::string text;
        std::string nameNow;
        std::optional<debug::LineMatch> match = {};  ///< Until the next edit.
    };

    void takeLoaded();
    void remap();
    void follow(editor::SourceEditor* editor);
    [[nodiscard]] const debug::LineMatch* matchOf(const std::string& builtFile);
    [[nodiscard]] std::string readBuiltIn(const std::string& path) const;

    const Workbench& workbench_;
    debug::SourceMapPointer map_;
    std::shared_ptr<const machine::Firmware> firmware_;
    std::map<std::string, Built> built_;
    debug::ProgramPointer started_;
    debug::ProgramPointer inRam_;
    std::string textInRam_;
    QPointer<editor::SourceEditor> firmwareTab_;  ///< The one that stepping opened last.
};

}  // namespace dai::app
