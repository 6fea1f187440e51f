#include "app/inspectors/devices/port_table.h"

#include "app/inspectors/devices/lamp.h"
#include "app/inspectors/number_text.h"
#include "common/addresses.h"

namespace dai::app {
namespace {

constexpr int lampPitch = 11, nibbleGap = 4;

/// Of the lamp's centre.
int lampOffset(int bit) {
    return (7 - bit) * lampPitch + (bit < 4 ? nibbleGap : 0) + lampPitch / 2;
}

LiveModel& makePortModel(QObject* owner) {
    return *new LiveModel({{PortTable::tr("Port"), LiveModel::code},
                           {PortTable::tr("Name")},
                           {PortTable::tr("Bits 7 to 0")},
                           {PortTable::tr("Hex"), LiveModel::code},
                           {PortTable::tr("Meaning")}},
                          owner);
}

}  // namespace

PortTable::PortTable(Links& links, const qt::Frame& first, QObject* owner)
    : PortTable(links, first, makePortModel(owner)) {}

PortTable::PortTable(Links& links, const qt::Frame& first, LiveModel& model)
    : PaintedTable(model, tr("Ports"),
                   [this](const CellPainter::Cell& cell) { return paintCell(cell); }),
      model_(model) {
    setObjectName("devices/ports");
    show(first);
    fitColumns({"#0000", tr("8255 mode"), "0", "00", {}});
    setColumnWidth(bits, lampOffset(0) + lampPitch / 2 + 2 * CellPainter::margin);
    explainWith([this](const QModelIndex& cell, int x) { return explain(cell, x); });
    link(links, [this](int row) {
        return std::vector{MemoryRange{portAt(row).address, portAt(row).address}};
    });
}

void PortTable::show(const qt::Frame& frame) {
    const std::vector<PortReading> before = std::exchange(ports_, portsOf(frame));
    std::vector<LiveModel::Row> rows;
    for (const PortReading& port : ports_) {
        if (rows.size() < before.size() && before[rows.size()].outputs != port.outputs)
            viewport()->update();
        rows.push_back({hexWord(port.address), port.name,
                        port.bitNames ? QString::number(port.value, 2).rightJustified(8, '0')
                                      : tr("count %1").arg(port.value),
                        port.bitNames ? hexDigits(port.value, 2) : QString(), port.meaning});
    }
    model_.setRows(std::move(rows), frame);
}

bool PortTable::paintCell(const CellPainter::Cell& cell) const {
    const PortReading& port = portAt(cell.index.row());
    if (cell.index.column() == value)
        cell.painter.setPen(cell.colours.number);
    if (cell.index.column() != bits || !port.bitNames)
        return false;
    for (int bit = 0; bit < 8; ++bit) {
        const bool output = (port.outputs >> bit & 1) != 0;
        paintLamp(cell.painter, {cell.area.left() + lampOffset(bit), cell.area.center().y()},
                  (port.value >> bit & 1) != 0,
                  output ? cell.colours.keyword : cell.colours.success, cell.colours, output);
    }
    return true;
}

QString PortTable::explain(const QModelIndex& cell, int x) const {
    const PortReading& port = portAt(cell.row());
    if (cell.column() <= name) {
        const auto variable =
            std::ranges::find(systemVariables(), port.address, &SystemVariable::address);
        return fromUtf8(variable->name) + ". " + fromUtf8(variable->meaning);
    }
    if (cell.column() != bits || !port.bitNames)
        return {};
    int bit = 7;
    while (bit > 0 && x > lampOffset(bit) + lampPitch / 2)
        --bit;
    const QString use = port.bitName(bit);
    return ((port.outputs >> bit & 1) != 0 ? tr("Bit %1, an output, is %2: %3")
                                           : tr("Bit %1, an input, is %2: %3"))
        .arg(bit)
        .arg(port.value >> bit & 1)
        .arg(use.isEmpty() ? tr("unused") : use);
}

}  // namespace dai::app
