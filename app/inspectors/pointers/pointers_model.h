#pragma once

#include "app/inspectors/live_table.h"
#include "common/addresses.h"

namespace dai::app {

class Atlas;

/// The public variables that pass a filter, under the headings of their groups. Pinned ones come
/// first, whatever the filter.
class PointersModel final : public LiveModel {
    Q_OBJECT
public:
    enum ColumnIndex {
        pinColumn,
        nameColumn,
        addressColumn,
        valueColumn,
        wordsColumn,
        meaningColumn
    };

    PointersModel(const Atlas& atlas, QObject* parent);

    /// Follows the atlas.
    void refresh();
    /// Each word must be in the name, address, group or meaning.
    void arrange(const QString& filter, const QStringList& pinned);

    /// Null for a heading.
    [[nodiscard]] const SystemVariable* variableAt(int row) const;
    /// -1 if it is not listed.
    [[nodiscard]] int rowOf(const SystemVariable* variable) const;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;

private:
    [[nodiscard]] std::vector<Row> withValues(std::vector<Row> rows) const;

    const Atlas& atlas_;
    std::vector<const SystemVariable*> listed_;
};

}  // namespace dai::app
