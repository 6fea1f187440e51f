#include "app/inspectors/screen/display_list_table.h"

#include "app/inspectors/cell_painter.h"
#include "app/inspectors/number_text.h"
#include "app/inspectors/screen/swatch.h"
#include "editor/colours.h"
#include "editor/plain_text.h"
#include "emulator/qt/frame.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenu>
#include <QPainter>
#include <QRegularExpressionValidator>

namespace dai::app {
namespace {

using machine::DisplayLine;
using ListModel = DisplayListModel;

constexpr unsigned sixteenColourBit = 0x80, textBit = 0x40, resolutionBits = 0x30,
                   heightBits = 0x0F;
constexpr unsigned storeBit = 0x80, normalLineBit = 0x40, registerBits = 0x30, colourBits = 0x0F;

bool isRegister(const QModelIndex& index) {
    return index.column() >= ListModel::register0 && index.column() < ListModel::pointers;
}

unsigned registerOf(const QModelIndex& index) {
    return static_cast<unsigned>(index.column() - ListModel::register0);
}

bool isControlByte(const QModelIndex& index) {
    return index.column() == ListModel::mode || index.column() == ListModel::colour;
}

unsigned valueOf(const QModelIndex& index, const DisplayLine& line) {
    if (isRegister(index))
        return line.registers[registerOf(index)] & colourBits;
    return index.column() == ListModel::mode ? line.mode : line.colour;
}

QString widthWords(const DisplayLine& line) {
    return line.text() ? ListModel::tr("%1 chars").arg(line.fieldsAcross())
                       : ListModel::tr("%1 dots").arg(line.fieldsAcross() * machine::dotsPerField);
}

QString colourWords(const DisplayLine& line) {
    QStringList words;
    if (line.unit())
        words << ListModel::tr("unit");
    if (line.storesColour())
        words << ListModel::tr("R%1=%2").arg(line.storedRegister()).arg(line.storedColour());
    return words.join(", ");
}

LiveModel::Row rowOf(const LineRun& run, const machine::Ram& ram) {
    const DisplayLine& line = run.first;
    QStringList pointers;
    for (const std::string_view name : run.pointers)
        pointers << fromUtf8(name);
    LiveModel::Row row{hexWord(line.address)};
    if (run.count == 0) {
        const bool archive =
            line.address == wordAt(ram, sysvar::SCE) && line.address > wordAt(ram, sysvar::FFB);
        row << QString() << (archive ? ListModel::tr("archive") : ListModel::tr("not displayed"));
        row.resize(ListModel::pointers);
    } else {
        row << QStringLiteral("%1×%2").arg(run.count).arg(line.height())
            << ListModel::tr("%1 %2, %3 col")
                   .arg(hexDigits(line.mode, 2), widthWords(line))
                   .arg(line.sixteenColours() ? 16 : 4)
            << (hexDigits(line.colour, 2) + ' ' + colourWords(line)).trimmed();
        for (const Byte colour : line.registers)
            row << QString::number(colour & colourBits);
    }
    return row << pointers.join(' ');
}

bool paintListCell(const ListModel& model, const CellPainter::Cell& cell) {
    const LineRun& run = model.run(cell.index);
    QPainter& painter = cell.painter;
    const QString text = cell.index.data().toString();
    if (cell.index.column() == ListModel::pointers) {
        painter.setPen(cell.colours.label);
    } else if (run.count == 0) {
        painter.setPen(cell.colours.faint);
    } else if (isControlByte(cell.index)) {
        const int indent = painter.fontMetrics().horizontalAdvance("00 ") + 2;
        cell.write(cell.area.adjusted(indent, 0, 3, 0), text.mid(3));
        cell.useCodeFont();
        painter.setPen(cell.colours.number);
        cell.write(cell.area, text.left(2));
        return true;
    } else if (isRegister(cell.index)) {
        const unsigned colour = valueOf(cell.index, run.first);
        const QRect swatch = cell.area.adjusted(-2, 0, 2, 0);
        painter.fillRect(swatch, editor::blend(cell.colours.paper, cell.colours.text, 0.3F));
        painter.fillRect(swatch.adjusted(1, 1, -1, -1), daiColour(colour));
        painter.setPen(inkOn(colour));
        painter.drawText(swatch, Qt::AlignCenter, text);
        return true;
    }
    return false;
}

/// Lets only a byte be typed.
class ControlByteDelegate final : public CellPainter {
public:
    using CellPainter::CellPainter;

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& /*index*/) const override {
        auto* edit = new QLineEdit(parent);
        edit->setFrame(false);
        edit->setValidator(
            new QRegularExpressionValidator(QRegularExpression("#?[0-9A-Fa-f]{1,2}"), edit));
        edit->setAccessibleName(ListModel::tr("The byte, in hexadecimal"));
        return edit;
    }
};

}  // namespace

QString colourText(unsigned colour) {
    return QString::number(colour) + ' ' + fromUtf8(machine::palette[colour & colourBits].name);
}

DisplayListModel::DisplayListModel(Poke poke, QObject* parent)
    : LiveModel({{tr("At"), code},
                 {tr("Lines"), rightAligned},
                 {tr("Mode byte")},
                 {tr("Colour byte")},
                 {"0"},
                 {"1"},
                 {"2"},
                 {"3"},
                 {tr("Pointers")}},
                parent),
      poke_(std::move(poke)) {}

void DisplayListModel::show(const DisplayList& list, const qt::Frame& frame,
                            std::optional<int> apart) {
    std::vector<LineRun> runs = lineRunsOf(list, frame.state.ram, apart);
    std::vector<Row> rows;
    rows.reserve(runs.size());
    for (const LineRun& run : runs)
        rows.push_back(rowOf(run, frame.state.ram));
    list_ = list;
    // Views are told while the rows change, and must find a run for every row, old or new.
    runs_.resize(std::max(runs_.size(), runs.size()));
    std::ranges::copy(runs, runs_.begin());
    setRows(std::move(rows), frame);
    runs_.resize(runs.size());
}

Qt::ItemFlags DisplayListModel::flags(const QModelIndex& index) const {
    return LiveModel::flags(index).setFlag(
        Qt::ItemIsEditable, (isControlByte(index) || isRegister(index)) && run(index).count > 0);
}

QVariant DisplayListModel::data(const QModelIndex& index, int role) const {
    if (role == Qt::EditRole && isControlByte(index))
        return hexDigits(valueOf(index, run(index).first), 2);
    if (role == Qt::ToolTipRole && index.isValid())
        return editor::plainToolTip(toolTip(index));
    return LiveModel::data(index, role);
}

QString DisplayListModel::toolTip(const QModelIndex& index) const {
    const LineRun& shown = run(index);
    const DisplayLine& line = shown.first;
    if (index.column() == pointers || shown.count == 0) {
        QStringList meanings;
        for (const SystemVariable& variable : systemVariables()) {
            if (std::ranges::count(shown.pointers, variable.name) > 0)
                meanings << fromUtf8(variable.name) + ": " + fromUtf8(variable.meaning);
        }
        return meanings.isEmpty() ? tr("No screen pointer points here.") : meanings.join('\n');
    }
    if (isRegister(index))
        return tr("Colour register %1 holds %2 here.\nDouble-click to change it.")
            .arg(registerOf(index))
            .arg(colourText(valueOf(index, line)));
    if (!isControlByte(index))
        return tr("%1 × %2 scan lines, from %3 to %4; %5 a line.")
            .arg(shown.count)
            .arg(line.height())
            .arg(line.top)
            .arg(line.top + shown.count * line.height() - 1)
            .arg(sizeText(line.size()));

    QString words;
    if (index.column() == mode) {
        words = (line.text() ? tr("Text in %1 colours, %2 across, height %3.")
                             : tr("Graphics in %1 colours, %2 across, height %3."))
                    .arg(line.sixteenColours() ? 16 : 4)
                    .arg(widthWords(line))
                    .arg(line.height());
    } else {
        words = line.unit() ? tr("A unit line: one field, repeated across the width.")
                            : tr("A normal line.");
        if (line.storesColour())
            words += ' ' + tr("It stores %1 in register %2.")
                               .arg(colourText(line.storedColour()))
                               .arg(line.storedRegister());
    }
    return words + '\n' + tr("Double-click to type a byte; right-click to choose in words.");
}

bool DisplayListModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    const LineRun& edited = run(index);
    bool valid = false;
    const unsigned number =
        value.toString().remove('#').toUInt(&valid, isRegister(index) ? 10 : 16);
    if (!valid || number > (isRegister(index) ? colourBits : 0xFF))
        return false;
    if (number == valueOf(index, edited.first))
        return true;

    std::vector<Address> addresses;
    for (int line = 0; line < edited.count; ++line)
        addresses.push_back(
            machine::below(edited.lineAddress(line), index.column() == mode ? 0 : 1));
    if (!isRegister(index)) {
        poke_(addresses, lowByte(number));
        return true;
    }

    // The line that loads the register is changed. If none does, this run will.
    const unsigned store = storeBit | registerOf(index) << 4U | number;
    unsigned kept = edited.first.colour & normalLineBit;
    if (const auto at = lastStoreTo(registerOf(index), edited.first, list_);
        at && !edited.holds(*at)) {
        const auto loader =
            std::ranges::find(list_, machine::below(*at, -1), &DisplayLine::address);
        kept = loader->colour & normalLineBit;
        addresses = {*at};
    }
    poke_(addresses, lowByte(store | kept));
    return true;
}

DisplayListTable::DisplayListTable(DisplayListModel& model)
    : CompactTable(model, tr("Display list")), model_(model) {
    setObjectName("screenMode/list");
    setFont(smallerFont(*this));
    setItemDelegate(new ControlByteDelegate(
        [&model](const CellPainter::Cell& cell) { return paintListCell(model, cell); }, this));
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    horizontalHeader()->setMinimumSectionSize(0);
    int column = 0;
    for (const char* widest : {"#BFFF", "256×1", "AA 352 dots, 16 col", "AA unit, R3=15"})
        setColumnWidth(column++, fontMetrics().horizontalAdvance(QString::fromUtf8(widest)) + 7);
    while (column < ListModel::pointers)
        setColumnWidth(column++, fontMetrics().horizontalAdvance("15") + 4);
    setColumnWidth(column, 0);
}

void DisplayListTable::contextMenuEvent(QContextMenuEvent* /*event*/) { choose(currentIndex()); }

bool DisplayListTable::edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) {
    if (!isRegister(index))
        return CompactTable::edit(index, trigger, event);
    if (trigger == DoubleClicked || trigger == EditKeyPressed)
        choose(index);
    return false;
}

void DisplayListTable::keyPressEvent(QKeyEvent* event) {
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && !editing())
        choose(currentIndex());
    else
        CompactTable::keyPressEvent(event);
}

void DisplayListTable::choose(const QModelIndex& index) {
    if (!model_.flags(index).testFlag(Qt::ItemIsEditable))
        return;
    auto* menu = new QMenu(this);
    if (isRegister(index))
        addPalette(*menu, index, colourBits, 0);
    else if (index.column() == ListModel::mode)
        addModeChoices(*menu, index);
    else
        addColourChoices(*menu, index);
    choosing_ = true;
    connect(menu, &QMenu::aboutToHide, this, [this, menu] {
        choosing_ = false;
        menu->deleteLater();
    });
    menu->popup(viewport()->mapToGlobal(visualRect(index).bottomLeft()));
}

void DisplayListTable::addModeChoices(QMenu& menu, const QModelIndex& index) {
    addChoice(menu, tr("&Graphics"), index, textBit, 0);
    addChoice(menu, tr("&Text"), index, textBit, textBit);
    menu.addSeparator();
    addChoice(menu, tr("&Four Colours"), index, sixteenColourBit, 0);
    addChoice(menu, tr("&Sixteen Colours"), index, sixteenColourBit, sixteenColourBit);
    menu.addSeparator();
    for (unsigned bits = 0; bits <= resolutionBits; bits += 0x10) {
        const DisplayLine line{.mode = lowByte((model_.run(index).first.mode & textBit) | bits)};
        addChoice(menu, widthWords(line), index, resolutionBits, bits);
    }
    menu.addSeparator();
    QMenu& heights = *menu.addMenu(tr("&Height"));
    for (unsigned bits = 0; bits <= heightBits; ++bits)
        addChoice(heights, QString::number(bits + 1), index, heightBits, bits);
}

void DisplayListTable::addColourChoices(QMenu& menu, const QModelIndex& index) {
    addChoice(menu, tr("&Normal Line"), index, normalLineBit, normalLineBit);
    addChoice(menu, tr("&Unit Line"), index, normalLineBit, 0);
    menu.addSeparator();
    addChoice(menu, tr("Store N&o Colour"), index, storeBit, 0);
    for (unsigned number = 0; number < 4; ++number)
        addPalette(*menu.addMenu(tr("Store in Register &%1").arg(number)), index,
                   storeBit | registerBits | colourBits, storeBit | number << 4U);
}

void DisplayListTable::addPalette(QMenu& menu, const QModelIndex& index, unsigned mask,
                                  unsigned otherBits) {
    for (unsigned colour = 0; colour <= colourBits; ++colour) {
        QPixmap swatch(16, 16);
        swatch.fill(daiColour(colour));
        addChoice(menu, colourText(colour), index, mask, otherBits | colour)->setIcon(swatch);
    }
}

QAction* DisplayListTable::addChoice(QMenu& menu, const QString& text, const QModelIndex& index,
                                     unsigned mask, unsigned bits) {
    const unsigned old = valueOf(index, model_.run(index).first);
    const QString value = QString::number((old & ~mask) | bits, isRegister(index) ? 10 : 16);
    QAction* action =
        menu.addAction(text, this, [this, cell = QPersistentModelIndex(index), value] {
            model_.setData(cell, value, Qt::EditRole);
        });
    action->setCheckable(true);
    action->setChecked((old & mask) == bits);
    return action;
}

}  // namespace dai::app
