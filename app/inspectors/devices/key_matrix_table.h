#pragma once

#include "app/inspectors/painted_table.h"

#include <QCoreApplication>

namespace dai::app {

/// The keys as the hardware has them: a column for each scan line, and a row for each bit.
class KeyMatrixTable final : public PaintedTable {
    Q_DECLARE_TR_FUNCTIONS(KeyMatrixTable)
public:
    explicit KeyMatrixTable(QObject* owner);

    void show(const qt::Frame& frame);

private:
    explicit KeyMatrixTable(LiveModel& model);

    [[nodiscard]] bool paintCell(const CellPainter::Cell& cell) const;

    LiveModel& model_;
    std::optional<std::array<Byte, 8>> lines_;
};

}  // namespace dai::app
