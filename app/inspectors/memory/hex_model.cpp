#include "app/inspectors/memory/hex_model.h"

#include "app/inspectors/memory/meanings.h"
#include "app/inspectors/number_text.h"
#include "editor/plain_text.h"

#include <cstring>

namespace dai::app {

HexModel::HexModel(const Atlas& atlas, QObject* parent)
    : QAbstractTableModel(parent), atlas_(atlas), before_(atlas.framePointer()),
      changedAt_(addressCount, ChangeClock::longAgo) {}

void HexModel::refresh(MemoryRange inView) {
    constexpr std::size_t pageSize = 0x100;
    const qt::Frame& now = atlas_.frame();
    clock_.advance(now);
    const auto compare = [&](std::size_t first, std::size_t end) {
        for (std::size_t next = first; next < end; ++next) {
            if (const auto address = static_cast<Address>(next);
                now.peek(address) != before_->peek(address))
                changedAt_[address] = clock_.now();
        }
    };
    for (std::size_t page = 0; page < ramSize; page += pageSize) {
        if (std::memcmp(&now.state.ram[page], &before_->state.ram[page], pageSize) != 0)
            compare(page, page + pageSize);
    }
    compare(stackStart, stackEnd);
    compare(std::max(inView.first, stackEnd), inView.last + 1U);
    before_ = atlas_.framePointer();
    emit dataChanged(indexOf(0), indexOf(addressCount - 1));
}

int HexModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : addressCount / bytesPerRow;
}

int HexModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : bytesPerRow;
}

QVariant HexModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const auto address = static_cast<Address>(index.row() * bytesPerRow + index.column());
    const Byte value = atlas_.peek(address);
    if (role == Qt::DisplayRole)
        return hexDigits(value, 2);
    if (role == Qt::EditRole)
        return int{value};
    if (role != Qt::ToolTipRole)
        return {};
    const Word word = makeWord(atlas_.peek(static_cast<Address>(address + 1)), value);
    return editor::plainToolTip(tr("%1 holds %2 = %3 = %4; as a word, %5 = %6\n%7")
                                    .arg(hexWord(address), hexByte(value), QString::number(value),
                                         QString::number(value, 2).rightJustified(8, '0'),
                                         hexWord(word), QString::number(word),
                                         meaningAt(atlas_, address).text()));
}

}  // namespace dai::app
