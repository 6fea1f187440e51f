#include "app/documents/disk_watcher.h"

#include "app/documents/documents.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "common/error.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"

#include <QApplication>
#include <QFileInfo>

namespace dai::app {
namespace {

/// Other editors save in several steps, during which the file is missing or short.
constexpr int settleMilliseconds = 200;

}  // namespace

DiskWatcher::DiskWatcher(const Workbench& workbench)
    : QObject(&workbench.chrome), workbench_(workbench) {
    settle_.setSingleShot(true);
    settle_.setInterval(settleMilliseconds);
    connect(&settle_, &QTimer::timeout, this, &DiskWatcher::checkAll);
    const auto soon = [this] {
        if (!settle_.isActive())
            settle_.start();
    };
    connect(&watcher_, &QFileSystemWatcher::fileChanged, this, soon);
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, soon);
    connect(&workbench.documents, &Documents::matchesDisk, this,
            [this](editor::SourceEditor* editor) {
                seen_[editor] = std::hash<std::string>{}(editor->source());
                watch(*editor);
            });
    connect(&workbench.tabs, &editor::EditorTabs::editorClosing, this,
            [this](editor::SourceEditor* editor) {
                if (seen_.erase(editor) > 0)
                    watcher_.removePath(editor->origin().name);
            });
}

void DiskWatcher::watch(const editor::SourceEditor& editor) {
    // Replacing a file ends its watch, and only its folder tells when a deleted one is back.
    const QFileInfo file(editor.origin().name);
    if (file.exists() && !watcher_.files().contains(file.filePath()))
        watcher_.addPath(file.filePath());
    if (!watcher_.directories().contains(file.path()))
        watcher_.addPath(file.path());
}

void DiskWatcher::checkAll() {
    if (QApplication::activeModalWidget()) {
        settle_.start();
        return;
    }
    for (editor::SourceEditor* editor : workbench_.tabs.editors()) {
        if (seen_.contains(editor))
            check(*editor);
    }
}

void DiskWatcher::check(editor::SourceEditor& editor) {
    watch(editor);
    TextFile file;
    try {
        file = readTextFile(editor.sourceName());
    } catch (const Error& error) {
        if (std::exchange(seen_[&editor], std::nullopt)) {
            editor.markUnsaved();
            workbench_.chrome.say(
                tr("%1 is now only in its tab (%2)")
                    .arg(editor.title(), QString::fromStdString(error.diagnostic().message)));
        }
        return;
    }
    const std::size_t hash = std::hash<std::string>{}(file.text);
    if (std::exchange(seen_[&editor], hash) == hash)
        return;
    if (editor.isModified() && editor.source() != file.text &&
        workbench_.chrome.ask(tr("%1 was changed by another program, and you have edited it too.")
                                  .arg(editor.title()),
                              tr("If you reload, Undo brings your version back."),
                              {tr("&Reload"), tr("&Keep Mine")}) != 0) {
        editor.markUnsaved();
        return;
    }
    editor.replaceSource(file.text);
    editor.setOrigin({editor.origin().name, true, file.format});
    editor.markSaved();
}

}  // namespace dai::app
