#pragma once

#include "emulator/chips/ticks.h"
#include "program/program.h"

#include <QObject>

#include <map>

namespace dai::control {
struct Outcome;
}
namespace dai::editor {
class SourceEditor;
}

namespace dai::app {

struct Workbench;

using ProgramPointer = std::shared_ptr<const program::Program>;

/// Builds what is in the editors, and puts it into the machine.
class Launcher final : public QObject {
    Q_OBJECT
public:
    /// The workbench need not be whole yet: connectToMachine() is the first to use it.
    explicit Launcher(const Workbench& workbench) : workbench_(workbench) {}
    void connectToMachine();

    /// From the buffers as they are. Null if there were errors, which the user is then shown.
    [[nodiscard]] ProgramPointer build(const editor::SourceEditor& editor);

    /// For as long as the editor's text is what it is now, building it gives this program.
    void standIn(const editor::SourceEditor& editor, ProgramPointer program);

    /// The main source of the started program if the editor holds a part of that, or of the
    /// firmware under it; else the editor itself.
    [[nodiscard]] const editor::SourceEditor& wholeOf(const editor::SourceEditor& editor) const;

    void run(const editor::SourceEditor& editor);
    /// For a program with or without sources. `name` is what messages call it.
    void run(const ProgramPointer& program, const std::string& name);
    /// Puts the source's machine code into the machine as it is, or offers a restart.
    void inject(const editor::SourceEditor& editor);
    void inject(const ProgramPointer& program, const std::string& name);

    /// What has been put into the machine since the last start, the newest first. The BASIC in
    /// the machine is that of startedProgram() alone.
    [[nodiscard]] const std::vector<ProgramPointer>& loaded() const { return loaded_; }
    /// May be null.
    [[nodiscard]] const ProgramPointer& startedProgram() const { return started_; }
    /// The machine has been reset or replaced, and holds none of them.
    void forget();

signals:
    /// loaded() is new. Commands that are sent to the machine from here reach it first.
    void loadedChanged();
    void started();
    /// A build or a run has ended in an error, which is in Problems.
    void failed();

private:
    ProgramPointer build(const program::Source& source);
    void offerRestart(const ProgramPointer& program, const std::string& name,
                      const std::string& reason);
    void runEnded(const control::Outcome& outcome);

    const Workbench& workbench_;
    std::vector<ProgramPointer> loaded_;
    /// The text for which each stands.
    std::map<const editor::SourceEditor*, std::pair<std::string, ProgramPointer>> standIns_;
    ProgramPointer started_;
    std::string startedName_;
    Ticks failedBy_ = 0;  ///< The end of the history when the run's error was reported.
};

}  // namespace dai::app
