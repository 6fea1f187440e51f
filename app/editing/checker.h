#pragma once

#include "editor/analysis/analysis.h"

#include <QThread>
#include <QTimer>

#include <set>

namespace dai::editor {
class SourceEditor;
}

namespace dai::app {

struct Workbench;

/// Builds the open sources on another thread whenever typing pauses, tells Problems and the
/// editors what it found, and keeps the editors' marks in step with Problems.
class Checker final : public QObject {
public:
    explicit Checker(const Workbench& workbench);
    ~Checker() override;

    /// Of the buffers as they are now; it waits if it must.
    const editor::Analyses& current();

private:
    void watch(editor::SourceEditor& editor);
    void schedule(int milliseconds);
    void start();
    void finish();
    void publish();
    void markProblems();
    void markRunError();
    void forgetRunOf(const std::string& source);

    const Workbench& workbench_;
    QTimer pause_;
    std::unique_ptr<QThread> thread_;
    editor::Analyses analyses_;
    editor::Analyses found_;  ///< The thread's, while there is one.
    bool stale_ = false;      ///< Something has changed since the last start.
    bool distrustEarlier_ = false;
    std::set<std::string> reported_;
    Diagnostics markedRun_;
};

}  // namespace dai::app
