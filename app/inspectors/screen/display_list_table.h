#pragma once

#include "app/inspectors/live_table.h"
#include "app/inspectors/screen/screen_reading.h"

#include <QCoreApplication>

class QMenu;

namespace dai::app {

/// `5 emerald green`
[[nodiscard]] QString colourText(unsigned colour);

/// A row for each run of like lines, with control bytes that can be typed over.
class DisplayListModel final : public LiveModel {
    Q_DECLARE_TR_FUNCTIONS(DisplayListModel)
public:
    enum ColumnNumber { address, lines, mode, colour, register0, pointers = register0 + 4 };
    /// Stores the byte at each of the addresses.
    using Poke = std::function<void(std::vector<Address>, Byte)>;

    DisplayListModel(Poke poke, QObject* parent);

    void show(const DisplayList& list, const qt::Frame& frame, std::optional<int> apart);
    [[nodiscard]] const std::vector<LineRun>& runs() const { return runs_; }
    [[nodiscard]] const LineRun& run(const QModelIndex& index) const {
        return runs_[static_cast<std::size_t>(index.row())];
    }

    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    /// Takes hexadecimal for a control byte, and a colour's number for a register.
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    [[nodiscard]] QString toolTip(const QModelIndex& index) const;

    Poke poke_;
    DisplayList list_;
    std::vector<LineRun> runs_;
};

class DisplayListTable final : public CompactTable {
    Q_DECLARE_TR_FUNCTIONS(DisplayListTable)
public:
    explicit DisplayListTable(DisplayListModel& model);

    /// The rows must then stay as they are.
    [[nodiscard]] bool editing() const { return choosing_ || state() == EditingState; }

private:
    void contextMenuEvent(QContextMenuEvent* event) override;
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    /// Offers in words what the cell can be changed to.
    void choose(const QModelIndex& index);
    void addModeChoices(QMenu& menu, const QModelIndex& index);
    void addColourChoices(QMenu& menu, const QModelIndex& index);
    /// A choice that sets the bits of `mask`, in the cell's value, to `bits`.
    QAction* addChoice(QMenu& menu, const QString& text, const QModelIndex& index, unsigned mask,
                       unsigned bits);
    void addPalette(QMenu& menu, const QModelIndex& index, unsigned mask, unsigned otherBits);

    DisplayListModel& model_;
    bool choosing_ = false;
};

}  // namespace dai::app
