#pragma once

#include "common/diagnostic.h"

#include <QTreeWidget>

#include <functional>

namespace dai::app {

/// A panel's list of places in the sources, each of which is a click or Return away.
class PlaceList final : public QTreeWidget {
public:
    struct Row {
        QString text;
        QString detail;
        Location location;

        bool operator==(const Row&) const = default;
    };

    PlaceList(const QString& name, std::function<void(const Location&)> jump);

    /// Only the first few thousand are listed.
    void setRows(std::vector<Row> rows);
    /// Marks the last row at or above that line.
    void follow(int line);

private:
    std::vector<Row> rows_;
};

}  // namespace dai::app
