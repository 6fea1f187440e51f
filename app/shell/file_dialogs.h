#pragma once

#include <QStringList>

#include <vector>

class QWidget;

namespace dai::app {

class Profile;

struct FileKind {
    QString description;
    QStringList extensions;  ///< In lower case, without the dot. The first is the usual one.
};

/// Asks for files, starting in the folder that was last used.
class FileDialogs {
public:
    FileDialogs(QWidget& parent, Profile& profile) : parent_(parent), profile_(profile) {}

    [[nodiscard]] QStringList filesToOpen(const QString& title, const std::vector<FileKind>& kinds);
    /// Empty if cancelled, as are the two below.
    [[nodiscard]] QString fileToOpen(const QString& title, const std::vector<FileKind>& kinds);
    [[nodiscard]] QString folderToOpen(const QString& title);
    /// A name that is typed with no extension gets that of the chosen kind.
    [[nodiscard]] QString fileToSave(const QString& title, const QString& suggestion,
                                     const std::vector<FileKind>& kinds);

private:
    enum class Want { files, file, folder, newFile };
    QStringList choose(Want want, const QString& title, const std::vector<FileKind>& kinds,
                       const QString& suggestion = {});

    QWidget& parent_;
    Profile& profile_;
};

}  // namespace dai::app
