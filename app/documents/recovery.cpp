#include "app/documents/recovery.h"

#include "app/documents/documents.h"
#include "app/shell/chrome.h"
#include "app/shell/profile.h"
#include "app/workbench.h"
#include "common/error.h"
#include "common/files.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"

#include <QUuid>

namespace dai::app {
namespace {

constexpr int storeAfterMilliseconds = 1500;
constexpr int recoveryVersion = 1;
constexpr auto lockName = "lock";

QString notesOf(const QString& textFile) { return textFile.chopped(3) + "ini"; }

}  // namespace

using editor::SourceEditor;

Recovery::Recovery(const Workbench& workbench)
    : QObject(&workbench.chrome), workbench_(workbench),
      folder_(workbench.profile.dataFolder() + "/recovery/" +
              QUuid::createUuid().toString(QUuid::Id128)),
      lock_(folder_.filePath(lockName)) {
    due_.setSingleShot(true);
    due_.setInterval(storeAfterMilliseconds);
    connect(&due_, &QTimer::timeout, this, qOverload<>(&Recovery::store));
    // The timer is not restarted, or steady typing would put it off for ever.
    const auto soon = [this] {
        if (!due_.isActive())
            due_.start();
    };
    connect(&workbench.tabs, &editor::EditorTabs::editorAdded, this,
            [this, soon](SourceEditor* editor) {
                connect(editor, &SourceEditor::textChanged, this, soon);
                connect(editor, &SourceEditor::stateChanged, this, soon);
            });
    connect(&workbench.tabs, &editor::EditorTabs::editorClosing, this, &Recovery::drop);
    connect(&workbench.documents, &Documents::saved, this, &Recovery::drop);
}

void Recovery::recover() {
    const QDir all(QFileInfo(folder_.path()).path());
    int count = 0;
    for (const QString& name :
         all.entryList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Time | QDir::Reversed)) {
        QDir other(all.filePath(name));
        QLockFile lock(other.filePath(lockName));
        lock.setStaleLockTime(0);  // Age says nothing: only a dead owner makes it stale.
        const QFileInfoList texts = other.entryInfoList({"*.txt"}, QDir::Files);
        // An empty folder with no lock belongs to a workbench that is about to take one.
        if ((texts.isEmpty() && !other.exists(lockName)) || !lock.tryLock())
            continue;
        const auto reopened = std::ranges::count_if(
            texts, [this](const QFileInfo& text) { return reopen(text.filePath()); });
        count += static_cast<int>(reopened);
        if (store() && reopened == texts.size())
            other.removeRecursively();
    }
    if (count > 0)
        workbench_.chrome.say(tr("Unsaved work was recovered in %n tab(s)", nullptr, count));
}

bool Recovery::reopen(const QString& textFile) {
    const QSettings notes(notesOf(textFile), QSettings::IniFormat);
    const QString name = notes.value("name", "recovered.txt").toString();
    QFile file(textFile);
    if (!file.open(QIODevice::ReadOnly))
        return false;
    const std::string text = file.readAll().toStdString();

    SourceEditor* editor = nullptr;
    if (notes.value("onDisk").toBool()) {
        try {
            editor = &workbench_.documents.open(name);
        } catch (const Error&) {
            editor = nullptr;  // The file has gone, so the text comes back without it.
        }
    }
    if (editor && !editor->isUnsaved()) {
        editor->replaceSource(text);
    } else {
        editor = &workbench_.documents.openCopy(QFileInfo(name).fileName(), text);
        editor->markUnsaved();
    }
    editor->goTo(notes.value("line").toInt(), notes.value("column").toInt());
    return true;
}

void Recovery::finish() {
    due_.stop();
    disconnect(&due_, nullptr, this, nullptr);
    lock_.unlock();
    folder_.removeRecursively();
}

bool Recovery::store() {
    try {
        for (SourceEditor* editor : workbench_.tabs.editors()) {
            if (editor->isUnsaved())
                store(*editor);
            else
                drop(editor);
        }
        return true;
    } catch (const Error& error) {
        workbench_.chrome.say(
            tr("Unsaved work is not protected from a crash: %1").arg(error.what()));
        return false;
    }
}

void Recovery::store(SourceEditor& editor) {
    if (!lock_.isLocked() && !(folder_.mkpath(".") && lock_.tryLock()))
        throw Error(folder_.path().toStdString(), "cannot make this folder");
    QString& stem = stems_[&editor];
    if (stem.isEmpty())
        stem = folder_.filePath(QString("%1").arg(++lastNumber_, 4, 10, QChar('0')));

    QSettings notes(stem + ".ini", QSettings::IniFormat);
    const Location cursor = editor.cursorLocation();
    notes.setValue("version", recoveryVersion);
    notes.setValue("name", editor.origin().name);
    notes.setValue("onDisk", editor.origin().onDisk);
    notes.setValue("line", cursor.line);
    notes.setValue("column", cursor.column);
    notes.sync();
    writeFile(stem.toStdString() + ".txt", asBytes(editor.source()));
}

void Recovery::drop(SourceEditor* editor) {
    if (const auto stem = stems_.extract(editor)) {
        QFile::remove(stem.mapped() + ".txt");
        QFile::remove(stem.mapped() + ".ini");
    }
}

}  // namespace dai::app
