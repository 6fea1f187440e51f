#pragma once

#include "app/inspectors/change_clock.h"
#include "app/inspectors/memory/atlas.h"

#include <QAbstractTableModel>

namespace dai::app {

/// The 64K as rows of bytes, with how lately each has changed.
class HexModel final : public QAbstractTableModel {
    Q_OBJECT
public:
    static constexpr int bytesPerRow = 16;

    HexModel(const Atlas& atlas, QObject* parent);

    /// Follows the atlas. Ports are compared only within `inView`, since looking at them is slow.
    void refresh(MemoryRange inView);

    [[nodiscard]] const Atlas& atlas() const { return atlas_; }
    [[nodiscard]] int glowAt(Address address) const { return clock_.glow(changedAt_[address]); }
    [[nodiscard]] QModelIndex indexOf(Address address) const {
        return index(address / bytesPerRow, address % bytesPerRow);
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    /// Two hexadecimal digits for display, the number for editing, and the meaning as a tool tip.
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;

private:
    const Atlas& atlas_;
    qt::FramePointer before_;
    ChangeClock clock_;
    std::vector<ChangeClock::Stamp> changedAt_;
};

}  // namespace dai::app
