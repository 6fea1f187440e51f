#include "app/inspectors/devices/key_matrix_table.h"

#include "app/inspectors/number_text.h"
#include "editor/colours.h"
#include "emulator/qt/frame.h"

#include <QHeaderView>
#include <QPainter>

namespace dai::app {
namespace {

using machine::Key;

constexpr int keyLines = 8, keyBits = machine::keyCount / keyLines;

/// Column 0 numbers the rows.
Key keyAt(int row, int column) { return static_cast<Key>(row * keyLines + column - 1); }

QString legendOf(Key key) {
    switch (key) {
    case Key::enter: return QStringLiteral("↵");
    case Key::space: return QStringLiteral("spc");
    case Key::repeat: return QStringLiteral("rep");
    case Key::charDel: return QStringLiteral("del");
    case Key::up: return QStringLiteral("↑");
    case Key::down: return QStringLiteral("↓");
    case Key::left: return QStringLiteral("←");
    case Key::right: return QStringLiteral("→");
    case Key::tab: return QStringLiteral("tab");
    case Key::control: return QStringLiteral("ctl");
    case Key::breakKey: return QStringLiteral("brk");
    case Key::shift: return QStringLiteral("⇧");
    default: return fromUtf8(nameOf(key));
    }
}

LiveModel& makeKeyModel(QObject* owner) {
    std::vector<LiveModel::Column> columns{{KeyMatrixTable::tr("Bit")}};
    for (int line = 0; line < keyLines; ++line)
        columns.push_back({hexDigits(1U << line, 2)});
    auto* model = new LiveModel(std::move(columns), owner);
    model->replaceRows(std::vector<LiveModel::Row>(keyBits));
    return *model;
}

}  // namespace

KeyMatrixTable::KeyMatrixTable(QObject* owner) : KeyMatrixTable(makeKeyModel(owner)) {}

KeyMatrixTable::KeyMatrixTable(LiveModel& model)
    : PaintedTable(model, tr("Key matrix"),
                   [this](const CellPainter::Cell& cell) { return paintCell(cell); }),
      model_(model) {
    setObjectName("devices/keys");
    setSelectionMode(NoSelection);
    setAlternatingRowColors(false);
    horizontalHeader()->setDefaultAlignment(Qt::AlignCenter);
    fitColumns(QStringList(keyLines + 1, "00"));
    explainWith([](const QModelIndex& cell, int /*x*/) {
        if (cell.column() == 0)
            return tr("Bit %1 of %2").arg(cell.row()).arg(hexWord(sysvar::TICKIN));
        const auto line = static_cast<unsigned>(cell.column() - 1);
        return tr("%1\nWrite %2 to %3, and test %4 with %5.\nThe firmware's last scan of this "
                  "line is at %6.")
            .arg(cell.data().toString(), hexByte(1U << line), hexWord(sysvar::TICKOUT),
                 hexWord(sysvar::TICKIN), hexByte(1U << cell.row()), hexWord(sysvar::MAP1 + line));
    });
}

void KeyMatrixTable::show(const qt::Frame& frame) {
    const machine::KeyMatrix& keys = frame.state.devices.controls.keys;
    if (std::exchange(lines_, keys.lines) == keys.lines)
        return;
    std::vector<LiveModel::Row> rows;
    for (int bit = 0; bit < keyBits; ++bit) {
        LiveModel::Row& row = rows.emplace_back(LiveModel::Row{QString::number(bit)});
        for (int column = 1; column <= keyLines; ++column) {
            const Key key = keyAt(bit, column);
            row << (keys.isDown(key) ? tr("%1, down") : QStringLiteral("%1"))
                       .arg(fromUtf8(nameOf(key)));
        }
    }
    model_.setRows(std::move(rows), frame);
}

bool KeyMatrixTable::paintCell(const CellPainter::Cell& cell) const {
    QPainter& painter = cell.painter;
    const QRect cap = cell.area.adjusted(-2, 0, 2, 0);
    if (cell.index.column() == 0) {
        painter.setPen(cell.colours.faint);
        painter.drawText(cap, Qt::AlignCenter, QString::number(cell.index.row()));
        return true;
    }
    const Key key = keyAt(cell.index.row(), cell.index.column());
    const bool down = lines_ && machine::KeyMatrix{*lines_}.isDown(key);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(down ? cell.colours.success
                          : editor::blend(cell.colours.paper, cell.colours.text, 0.08F));
    painter.drawRoundedRect(cap, 2, 2);
    painter.setPen(down ? cell.colours.paper : cell.colours.text);
    painter.drawText(cap, Qt::AlignCenter | Qt::TextDontClip, legendOf(key));
    return true;
}

}  // namespace dai::app
