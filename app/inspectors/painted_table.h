#pragma once

#include "app/inspectors/cell_painter.h"
#include "app/inspectors/live_table.h"
#include "app/shell/links.h"

namespace dai::app {

/// A dense table with pictures in it, each of whose rows stands for some addresses.
class PaintedTable : public CompactTable {
public:
    /// The first is announced when the row is picked; any of them, announced by others, marks it.
    using Places = std::function<std::vector<MemoryRange>(int row)>;
    using Explanation = std::function<QString(const QModelIndex& cell, int x)>;

    PaintedTable(QAbstractItemModel& model, const QString& accessibleName,
                 CellPainter::Picture picture, int linesInRow = 1);

    void link(Links& links, const Places& places);
    /// Tool tips that depend on `x`, the mouse's place in CellPainter::Cell::area. Where it gives
    /// none, the model's is shown.
    void explainWith(Explanation explanation) { explanation_ = std::move(explanation); }
    /// Fits each column to its title and a sample of its widest text. Columns whose sample is
    /// empty share what is left.
    void fitColumns(const QStringList& samples);
    /// With every row in view.
    [[nodiscard]] QSize sizeHint() const override;

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    Explanation explanation_;
    QList<int> stretched_;
    bool following_ = false;
};

}  // namespace dai::app
