#include "app/help/examples.h"

#include "app/documents/documents.h"
#include "basic/source.h"

#include <QFile>

namespace dai::app {

std::vector<Example> examples() {
    const auto table = QString::fromStdString(exampleSource("examples.tsv").value());
    std::vector<Example> all;
    for (const QString& row : table.split('\n', Qt::SkipEmptyParts).mid(1)) {
        const QStringList cells = row.split('\t');
        all.push_back({cells.value(0), cells.value(1), cells.value(2).toInt(), cells.value(3)});
    }
    return all;
}

std::optional<std::string> exampleSource(const QString& file) {
    QFile resource(":/examples/" + file);
    if (!resource.open(QIODevice::ReadOnly | QIODevice::Text))
        return std::nullopt;
    return resource.readAll().toStdString();
}

void openExample(Documents& documents, const QString& file) {
    const std::string source = exampleSource(file).value();
    for (const basic::UsedFile& used : basic::usedFiles(source)) {
        const QString name = QString::fromStdString(used.name);
        documents.openCopy(name, exampleSource(name).value());
    }
    documents.openCopy(file, source);
}

}  // namespace dai::app
