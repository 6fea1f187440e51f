#include "app/shell/file_dialogs.h"

#include "app/shell/profile.h"

#include <QFileDialog>

namespace dai::app {
namespace {

constexpr auto lastFolderKey = "files/lastFolder";

QString filterFor(const FileKind& kind) {
    return QString("%1 (*.%2)").arg(kind.description, kind.extensions.join(" *."));
}

}  // namespace

QStringList FileDialogs::filesToOpen(const QString& title, const std::vector<FileKind>& kinds) {
    return choose(Want::files, title, kinds);
}

QString FileDialogs::fileToOpen(const QString& title, const std::vector<FileKind>& kinds) {
    return choose(Want::file, title, kinds).value(0);
}

QString FileDialogs::folderToOpen(const QString& title) {
    return choose(Want::folder, title, {}).value(0);
}

QString FileDialogs::fileToSave(const QString& title, const QString& suggestion,
                                const std::vector<FileKind>& kinds) {
    return choose(Want::newFile, title, kinds, suggestion).value(0);
}

QStringList FileDialogs::choose(Want want, const QString& title, const std::vector<FileKind>& kinds,
                                const QString& suggestion) {
    QFileDialog dialog(&parent_, title, profile_.settings().value(lastFolderKey).toString());
    QStringList filters;
    for (const FileKind& kind : kinds)
        filters << filterFor(kind);

    if (want == Want::newFile) {
        dialog.setAcceptMode(QFileDialog::AcceptSave);
        dialog.setDefaultSuffix(kinds.front().extensions.first());
        QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog,
                         [&](const QString& filter) {
                             if (const auto index = filters.indexOf(filter); index >= 0)
                                 dialog.setDefaultSuffix(
                                     kinds[static_cast<std::size_t>(index)].extensions.first());
                         });
    } else if (want == Want::folder) {
        dialog.setFileMode(QFileDialog::Directory);
    } else {
        dialog.setFileMode(want == Want::files ? QFileDialog::ExistingFiles
                                               : QFileDialog::ExistingFile);
        FileKind any{QFileDialog::tr("All DAI files"), {}};
        for (const FileKind& kind : kinds)
            any.extensions << kind.extensions;
        if (kinds.size() > 1)
            filters.prepend(filterFor(any));
        filters << QFileDialog::tr("All files (*)");
    }
    dialog.setNameFilters(filters);
    dialog.selectFile(suggestion);

    if (dialog.exec() != QDialog::Accepted)
        return {};
    profile_.settings().setValue(lastFolderKey, dialog.directory().absolutePath());
    return dialog.selectedFiles();
}

}  // namespace dai::app
