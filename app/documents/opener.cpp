#include "app/documents/opener.h"

#include "app/documents/documents.h"
#include "app/shell/chrome.h"
#include "app/shell/profile.h"
#include "editor/plain_text.h"
#include "editor/source_editor.h"

#include <QDir>
#include <QDropEvent>
#include <QMenu>
#include <QMimeData>
#include <QTimer>

namespace dai::app {
namespace {

constexpr auto recentKey = "files/recent";
constexpr int mostRecentFiles = 10;

}  // namespace

Opener::Opener(Chrome& chrome, Profile& profile, Documents& documents, FileDialogs& dialogs)
    : chrome_(chrome), profile_(profile), documents_(documents), dialogs_(dialogs) {
    for (const auto language : {editor::Language::basic, editor::Language::assembly})
        addKind(Documents::kindOf(language),
                [this](const QString& path) { documents_.open(path); });
    connect(&documents, &Documents::saved, this,
            [this](editor::SourceEditor* editor) { remember(editor->origin().name); });
    chrome.setAcceptDrops(true);
    chrome.installEventFilter(this);
}

void Opener::addKind(FileKind kind, std::function<void(const QString&)> handler) {
    kinds_.emplace_back(std::move(kind), std::move(handler));
}

bool Opener::open(const QString& path) {
    const QFileInfo file(path);
    const auto kind = std::ranges::find_if(kinds_, [&](const auto& each) {
        return each.first.extensions.contains(file.suffix().toLower());
    });
    return chrome_.attempt([&] {
        if (kind == kinds_.end())
            documents_.open(path);
        else
            kind->second(path);
        remember(QDir::cleanPath(file.absoluteFilePath()));
    });
}

void Opener::chooseAndOpen() {
    std::vector<FileKind> kinds;
    for (const auto& [kind, handler] : kinds_)
        kinds.push_back(kind);
    for (const QString& path : dialogs_.filesToOpen(tr("Open"), kinds))
        open(path);
}

void Opener::listRecentIn(QMenu& menu) {
    const auto fill = [this, &menu] {
        menu.clear();
        for (const QString& path : recent())
            menu.addAction(editor::plainCaption(QDir::toNativeSeparators(path)), this,
                           [this, path] { open(path); });
        menu.setEnabled(!menu.isEmpty());
    };
    // Queued, because the action that led to the change may be one of those that are deleted.
    connect(this, &Opener::recentChanged, &menu, fill, Qt::QueuedConnection);
    fill();
}

bool Opener::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::DragEnter && event->type() != QEvent::Drop)
        return false;
    auto* drop = static_cast<QDropEvent*>(event);
    QStringList paths;
    for (const QUrl& url : drop->mimeData()->urls()) {
        if (url.isLocalFile())
            paths << url.toLocalFile();
    }
    if (paths.isEmpty())
        return false;
    drop->setDropAction(Qt::CopyAction);
    drop->accept();
    // Later, so that a question about a file does not hold up the program that it came from.
    if (event->type() == QEvent::Drop)
        QTimer::singleShot(0, this, [this, paths] {
            for (const QString& path : paths)
                open(path);
        });
    return true;
}

QStringList Opener::recent() const {
    return profile_.settings().value(recentKey).toStringList().mid(0, mostRecentFiles);
}

void Opener::remember(const QString& path) {
    QStringList paths = recent();
    paths.removeAll(path);
    paths.prepend(path);
    profile_.settings().setValue(recentKey, paths.mid(0, mostRecentFiles));
    emit recentChanged();
}

}  // namespace dai::app
