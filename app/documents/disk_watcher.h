#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

#include <map>
#include <optional>
#include <string>

namespace dai::editor {
class SourceEditor;
}

namespace dai::app {

struct Workbench;

/// Follows changes that other programs make to open files: it reloads, or asks if there are edits.
class DiskWatcher final : public QObject {
    Q_OBJECT
public:
    explicit DiskWatcher(const Workbench& workbench);

private:
    void watch(const editor::SourceEditor& editor);
    void checkAll();
    void check(editor::SourceEditor& editor);

    const Workbench& workbench_;
    QFileSystemWatcher watcher_;
    QTimer settle_;
    /// The hash of the text last seen in each file; nothing once the file has gone.
    std::map<editor::SourceEditor*, std::optional<std::size_t>> seen_;
};

}  // namespace dai::app
