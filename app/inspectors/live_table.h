// The table of the inspectors: rows of text that are made afresh from each frame.
#pragma once

#include "app/inspectors/change_clock.h"

#include <QAbstractTableModel>
#include <QTableView>

namespace dai::app {

/// Finds what differs from the rows before, so that nothing else is repainted, and lights it up.
class LiveModel : public QAbstractTableModel {
public:
    enum Style : unsigned { prose = 0, code = 1, rightAligned = 2, glowing = 4, faint = 8 };
    struct Column {
        QString title;
        unsigned style = prose;
    };
    using Row = QStringList;

    LiveModel(std::vector<Column> columns, QObject* parent);

    /// Rows are matched by position. Nothing glows when their number changes.
    void setRows(std::vector<Row> rows, const qt::Frame& frame);
    /// For rows that have nothing to do with the ones before.
    void replaceRows(std::vector<Row> rows);
    [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    /// A cell's tool tip is its text, which may have been cut short.
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role) const override;

private:
    struct Mark {
        ChangeClock::Stamp changedAt = ChangeClock::longAgo;
        int glow = 0;
    };

    std::vector<Column> columns_;
    std::vector<Row> rows_;
    std::vector<Mark> marks_;  ///< Row by row.
    ChangeClock clock_;
};

/// Tight rows with no grid, selected whole; the last column takes what width is left.
class CompactTable : public QTableView {
public:
    CompactTable(QAbstractItemModel& model, const QString& accessibleName,
                 QWidget* parent = nullptr);

    /// In characters of the code font, from the first column on. Unlike fitting columns to their
    /// contents, this costs nothing as values change.
    void setColumnWidths(std::initializer_list<int> characters);
    [[nodiscard]] QSize minimumSizeHint() const override { return {120, 60}; }
};

}  // namespace dai::app
