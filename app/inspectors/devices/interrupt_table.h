#pragma once

#include "app/inspectors/devices/handler_times.h"
#include "app/inspectors/painted_table.h"

#include <QCoreApplication>

namespace dai::app {

/// A row for each of the TMS5501's requests: its bits, its timer, and a lane that shows where in
/// the frame its handler ran.
class InterruptTable final : public PaintedTable {
    Q_DECLARE_TR_FUNCTIONS(InterruptTable)
public:
    enum Column { restart, source, mask, pending, timer, lane, duration, share };

    InterruptTable(Links& links, QObject* owner);

    void show(const qt::Frame& frame);

private:
    InterruptTable(Links& links, LiveModel& model);

    void keyPressEvent(QKeyEvent* event) override;
    [[nodiscard]] bool paintCell(const CellPainter::Cell& cell) const;
    void paintLane(const CellPainter::Cell& cell) const;
    [[nodiscard]] QString explain(const QModelIndex& cell) const;

    LiveModel& model_;
    std::array<HandlerTimes, requestCount> times_;
    std::array<Address, requestCount> handlers_{};
    std::optional<Ticks> pausedAt_;  ///< Since the start of the frame.
};

}  // namespace dai::app
