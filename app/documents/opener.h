#pragma once

#include "app/shell/file_dialogs.h"

#include <QObject>

#include <functional>

class QMenu;

namespace dai::app {

class Chrome;
class Documents;
class Profile;

/// Opens any file that the workbench reads: chosen, dropped on the window, recent, or named on the
/// command line. What no feature has claimed by its extension is taken to be a source.
class Opener final : public QObject {
    Q_OBJECT
public:
    Opener(Chrome& chrome, Profile& profile, Documents& documents, FileDialogs& dialogs);

    /// `handler` may throw Error.
    void addKind(FileKind kind, std::function<void(const QString& path)> handler);

    /// False if the user was told of a failure.
    bool open(const QString& path);
    void chooseAndOpen();
    /// Keeps the menu filled with the files last opened or saved.
    void listRecentIn(QMenu& menu);
    void remember(const QString& path);

signals:
    void recentChanged();

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    [[nodiscard]] QStringList recent() const;

    Chrome& chrome_;
    Profile& profile_;
    Documents& documents_;
    FileDialogs& dialogs_;
    std::vector<std::pair<FileKind, std::function<void(const QString&)>>> kinds_;
};

}  // namespace dai::app
