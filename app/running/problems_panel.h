#pragma once

#include "common/diagnostic.h"

#include <QTreeWidget>

namespace dai::app {

struct Workbench;

/// Lists the problems; choosing one goes to its place.
class ProblemsPanel final : public QTreeWidget {
    Q_OBJECT
public:
    explicit ProblemsPanel(const Workbench& workbench);

private:
    void refresh();
    void describe(QTreeWidgetItem& item, Severity severity, const Location& location,
                  const std::string& message);
    void paintEvent(QPaintEvent* event) override;

    const Workbench& workbench_;
    std::vector<Location> places_;
};

}  // namespace dai::app
