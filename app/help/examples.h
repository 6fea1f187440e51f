// The examples that are built in: resources/examples, listed in its examples.tsv.
#pragma once

#include <QString>

#include <optional>
#include <string>
#include <vector>

namespace dai::app {

class Documents;

struct Example {
    QString file;
    QString title;
    int seconds = 0;  ///< Of the DAI's time, until it is worth a picture.
    QString description;
};

/// A newcomer is shown the first.
[[nodiscard]] std::vector<Example> examples();

/// Also for the files that examples use.
[[nodiscard]] std::optional<std::string> exampleSource(const QString& file);

/// Opens a copy of the example, and behind it of each file that it uses.
void openExample(Documents& documents, const QString& file);

}  // namespace dai::app
