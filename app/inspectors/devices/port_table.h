#pragma once

#include "app/inspectors/devices/ports.h"
#include "app/inspectors/painted_table.h"

#include <QCoreApplication>

namespace dai::app {

/// A row for each port, with a lamp for each bit.
class PortTable final : public PaintedTable {
    Q_DECLARE_TR_FUNCTIONS(PortTable)
public:
    enum Column { address, name, bits, value, meaning };

    PortTable(Links& links, const qt::Frame& first, QObject* owner);

    void show(const qt::Frame& frame);

private:
    PortTable(Links& links, const qt::Frame& first, LiveModel& model);

    [[nodiscard]] const PortReading& portAt(int row) const {
        return ports_[static_cast<std::size_t>(row)];
    }
    [[nodiscard]] bool paintCell(const CellPainter::Cell& cell) const;
    [[nodiscard]] QString explain(const QModelIndex& cell, int x) const;

    LiveModel& model_;
    std::vector<PortReading> ports_;
};

}  // namespace dai::app
