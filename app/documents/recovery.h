#pragma once

#include <QDir>
#include <QLockFile>
#include <QTimer>

#include <map>

namespace dai::editor {
class SourceEditor;
}

namespace dai::app {

struct Workbench;

/// Keeps unsaved buffers on disk, so that they come back after a crash.
///
/// Each running workbench has a locked folder of its own under `recovery/`. A buffer is there as
/// plain UTF-8 in `N.txt`, and `N.ini` says where it belongs. A folder whose lock has no living
/// owner is taken over by the next workbench that starts.
class Recovery final : public QObject {
    Q_OBJECT
public:
    explicit Recovery(const Workbench& workbench);

    /// Reopens what crashed workbenches left.
    void recover();
    /// For a clean exit, once the user has saved or given up each buffer.
    void finish();

private:
    /// False if something could not be written.
    bool store();
    void store(editor::SourceEditor& editor);
    void drop(editor::SourceEditor* editor);
    bool reopen(const QString& textFile);

    const Workbench& workbench_;
    QDir folder_;
    QLockFile lock_;
    QTimer due_;
    int lastNumber_ = 0;
    std::map<editor::SourceEditor*, QString> stems_;
};

}  // namespace dai::app
