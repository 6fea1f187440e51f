#include "app/debugging/disassembly_panel.h"

#include "app/debugging/breakpoints.h"
#include "app/debugging/current_place.h"
#include "app/debugging/sources.h"
#include "app/debugging/widgets.h"
#include "app/shell/chrome.h"
#include "app/shell/links.h"
#include "app/workbench.h"
#include "common/strings.h"
#include "editor/colours.h"
#include "emulator/debug/code_expression.h"
#include "emulator/debug/listing.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollBar>
#include <QTreeWidget>

namespace dai::app {
namespace {

using debug::CodeAddress;

/// Only the rows in view exist, since where an instruction begins depends on where one starts.
class DisassemblyPanel final : public DebugPanel {
    Q_DECLARE_TR_FUNCTIONS(DisassemblyPanel)
public:
    DisassemblyPanel(const Workbench& workbench, Sources& sources, Breakpoints& breakpoints,
                     CurrentPlace& place)
        : DebugPanel(workbench.emulator), workbench_(workbench), sources_(sources),
          breakpoints_(breakpoints) {
        connect(&breakpoints, &Breakpoints::changed, this, [this] { redisplay(); });
        connect(&workbench.emulator, &qt::Emulator::stopped, this,
                [this](const qt::FramePointer& frame) {
                    wanted_ = frame->stop->culprit.value_or(debug::nextInstruction(frame->state));
                    redisplay();
                });
        connect(&place, &CurrentPlace::stoppedInCode, this, [this](bool hasSource) {
            if (!hasSource)
                Chrome::reveal(*this);
        });
        connect(&workbench.links, &Links::disassemblyWanted, this, [this](Address address) {
            Chrome::reveal(*this);
            goTo(address);
        });
    }

private:
    enum Column { markColumn, addressColumn, bytesColumn, labelColumn, textColumn };
    static constexpr std::size_t mnemonicWidth = 5;
    static constexpr int rowsOfContext = 2;

    void build() override {
        list_ = new QTreeWidget;
        styleAsList(*list_, "disassemblyList", tr("Disassembly"));
        list_->setColumnCount(textColumn + 1);
        list_->setHeaderHidden(true);
        list_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        list_->setAutoScroll(false);
        list_->header()->setMinimumSectionSize(0);
        for (int column = 0; const int characters : {3, 6, 10, 22})
            list_->setColumnWidth(column++,
                                  list_->fontMetrics().horizontalAdvance('0') * characters);
        list_->installEventFilter(this);
        list_->viewport()->installEventFilter(this);
        connect(list_, &QTreeWidget::itemClicked, this, [this](QTreeWidgetItem*, int column) {
            if (column == markColumn)
                toggleBreakpoint();
            else if (const auto row = current())
                emit workbench_.links.selected(
                    {row->place.address, static_cast<Address>(row->next().address - 1)}, this);
        });
        connect(list_, &QTreeWidget::itemActivated, this, &DisassemblyPanel::followTarget);
        connect(list_, &QTreeWidget::currentItemChanged, this, [this] {
            if (const auto row = current())
                selected_ = row->place.address;
        });
        list_->setContextMenuPolicy(Qt::ActionsContextMenu);
        addRowCommand(tr("Toggle Breakpoint"), Qt::Key_F9, &DisassemblyPanel::toggleBreakpoint);
        addRowCommand(tr("Run to Here"), Qt::CTRL | Qt::Key_F10, &DisassemblyPanel::runToRow);
        addRowCommand(tr("Follow Jump or Call"), {}, &DisassemblyPanel::followTarget);
        addRowCommand(tr("Show Source"), Qt::Key_F12, &DisassemblyPanel::showSource);
        setFocusProxy(list_);

        bar_ = new QScrollBar;
        bar_->setAccessibleName(tr("Address"));
        bar_->setRange(0, 0xFFFF);
        bar_->setPageStep(0x10);
        connect(bar_, &QScrollBar::actionTriggered, this, [this](int action) {
            if (action == QScrollBar::SliderSingleStepAdd ||
                action == QScrollBar::SliderSingleStepSub)
                return scrollBy(action == QScrollBar::SliderSingleStepAdd ? 1 : -1);
            top_ = before(static_cast<Address>(bar_->sliderPosition() + 1), 1);
            redisplay();
        });

        auto* layout = new QHBoxLayout(this);
        layout->setContentsMargins(0, 0, 4, 0);
        layout->setSpacing(4);
        layout->addWidget(list_, 1);
        layout->addWidget(bar_);
        layout->addLayout(makeControls());
        if (!wanted_)
            wanted_ = debug::nextInstruction(frame()->state);
    }

    QLayout* makeControls() {
        auto* address = new QLineEdit;
        address->setObjectName("disassemblyAddress");
        address->setAccessibleName(tr("Go to address or symbol"));
        address->setPlaceholderText(tr("Go to..."));
        address->setMaximumWidth(110);
        connect(address, &QLineEdit::returnPressed, this,
                [this, address] { goToText(address->text().trimmed().toStdString()); });
        bank_ = new QComboBox;
        bank_->setAccessibleName(tr("ROM bank"));
        for (unsigned bank = 0; bank < machine::bankCount; ++bank)
            bank_->addItem(tr("Bank %1").arg(bank));
        connect(bank_, &QComboBox::activated, this, [this] { redisplay(); });
        auto* toPc = new QPushButton(tr("Go to PC"));
        connect(toPc, &QPushButton::clicked, this, [this] { goToText("PC"); });

        auto* controls = new QVBoxLayout;
        controls->setSpacing(2);
        for (QWidget* each : std::initializer_list<QWidget*>{address, bank_, toPc})
            controls->addWidget(each);
        controls->addStretch();
        return controls;
    }

    /// The keys are those of the window's commands for an editor, and act here in their place.
    void addRowCommand(const QString& text, const QKeySequence& keys,
                       void (DisassemblyPanel::*handler)()) {
        auto* action = new QAction(text + '\t' + keys.toString(QKeySequence::NativeText), list_);
        action->setData(keys);
        connect(action, &QAction::triggered, this, handler);
        list_->addAction(action);
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        constexpr int anglePerRow = 40;
        if (event->type() == QEvent::Resize) {
            if (const auto row = current(); row && !wanted_)
                wanted_ = row->place;
            QMetaObject::invokeMethod(
                this, [this] { redisplay(); }, Qt::QueuedConnection);
        }
        if (event->type() == QEvent::Wheel) {
            wheelAngle_ += static_cast<QWheelEvent*>(event)->angleDelta().y();
            scrollBy(-wheelAngle_ / anglePerRow);
            wheelAngle_ %= anglePerRow;
            return true;
        }
        if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride)
            return false;
        const auto& key = *static_cast<QKeyEvent*>(event);
        for (QAction* action : list_->actions()) {
            if (action->data().value<QKeySequence>() != QKeySequence(key.keyCombination()))
                continue;
            event->accept();
            if (event->type() == QEvent::KeyPress)
                action->trigger();
            return true;
        }
        return event->type() == QEvent::KeyPress && scrollByKey(key.key());
    }

    bool scrollByKey(int key) {
        const int row = list_->indexOfTopLevelItem(list_->currentItem());
        const int page = static_cast<int>(rows_.size());
        const int rows = key == Qt::Key_PageDown                  ? page
                         : key == Qt::Key_PageUp                  ? -page
                         : key == Qt::Key_Down && row == page - 1 ? 1
                         : key == Qt::Key_Up && row == 0          ? -1
                                                                  : 0;
        if (rows == 0)
            return false;
        scrollBy(rows);
        list_->setCurrentItem(list_->topLevelItem(row));
        return true;
    }

    [[nodiscard]] unsigned bank() const { return static_cast<unsigned>(bank_->currentIndex()); }
    [[nodiscard]] debug::ListedInstruction listAt(Address address) const {
        return debug::listInstruction(*sources_.map(), frame()->state, address, bank(),
                                      mnemonicWidth);
    }
    [[nodiscard]] Address before(Address address, int rows) const {
        for (; rows > 0; --rows)
            address = debug::instructionBefore(*sources_.map(), frame()->state, address, bank());
        return address;
    }
    [[nodiscard]] std::optional<debug::ListedInstruction> current() const {
        const auto row = static_cast<std::size_t>(list_->indexOfTopLevelItem(list_->currentItem()));
        return row < rows_.size() ? std::optional(rows_[row]) : std::nullopt;
    }

    void scrollBy(int rows) {
        top_ = before(top_, -rows);
        for (; rows > 0; --rows)
            top_ = listAt(top_).next().address;
        redisplay();
    }

    void goTo(Address address) {
        ensureBuilt();
        wanted_.reset();
        top_ = selected_ = address;
        redisplay();
    }

    void goToText(const std::string& text) {
        const auto result = debug::CodeExpression(text, sources_.map()).evaluate(frame()->state);
        const auto digits = parseUnsigned(text, 16);
        const bool isNumber =
            digits && *digits <= 0xFFFF && (!result.value || isDigit(text.front()));
        if (!isNumber && !result.value)
            return workbench_.chrome.say(fromUtf8(result.error));
        const auto address = static_cast<Address>(isNumber ? *digits : *result.value);
        const unsigned usual = toUpper(text) == "PC" ? frame()->state.devices.romBank() : bank();
        bank_->setCurrentIndex(
            static_cast<int>(sources_.map()->bankOf(text, address).value_or(usual)));
        goTo(address);
    }

    void followTarget() {
        if (const auto row = current(); row && row->target)
            goTo(row->target->address);
    }

    void showSource() {
        const auto row = current();
        const auto location =
            row ? sources_.map()->locate(row->place, frame()->state) : std::nullopt;
        if (!location || !sources_.show(*location, Sources::Focus::moves))
            workbench_.chrome.say(tr("This instruction has no source"));
    }

    [[nodiscard]] const Breakpoints::Entry* breakpointAt(CodeAddress place) const {
        const auto found = std::ranges::find(breakpoints_.all(), place, &Breakpoints::Entry::place);
        return found == breakpoints_.all().end() ? nullptr : &*found;
    }

    void toggleBreakpoint() {
        const auto row = current();
        if (!row)
            return;
        if (const Breakpoints::Entry* entry = breakpointAt(row->place))
            return breakpoints_.remove(entry->breakpoint.id);
        breakpoints_.put({.kind = debug::Breakpoint::Kind::address,
                          .target = hexWord(row->place.address).toStdString(),
                          .bank = row->place.bank});
    }

    void runToRow() {
        if (const auto row = current()) {
            emulator().perform([place = row->place](debug::Session& session) {
                session.debugger().runTo({.kind = debug::CodeBreakpoint{place}});
                session.resume();
            });
        }
    }

    void listRows() {
        if (list_->topLevelItemCount() == 0)
            new QTreeWidgetItem(list_, {"", "0"});
        const int count =
            std::max(list_->viewport()->height() / std::max(list_->sizeHintForRow(0), 1), 1);
        const auto list = [&] {
            rows_ = {listAt(top_)};
            while (std::ssize(rows_) < count)
                rows_.push_back(listAt(rows_.back().next().address));
        };
        const auto wanted = std::exchange(wanted_, std::nullopt);
        if (wanted && CodeAddress::of(wanted->address, 1).bank != 0)
            bank_->setCurrentIndex(static_cast<int>(wanted->bank));
        list();
        if (!wanted)
            return;
        selected_ = wanted->address;
        if (std::ranges::find(rows_, *wanted, &debug::ListedInstruction::place) < rows_.end() - 1)
            return;
        top_ = before(selected_, std::min(rowsOfContext, count / 3));
        list();
        if (std::ranges::count(rows_, *wanted, &debug::ListedInstruction::place) == 0) {
            top_ = selected_;
            list();
        }
    }

    void display(const qt::Frame& frame) override {
        const QSignalBlocker quiet(list_);
        listRows();
        while (list_->topLevelItemCount() > std::ssize(rows_))
            delete list_->topLevelItem(list_->topLevelItemCount() - 1);
        const editor::Colours colours(palette());
        QTreeWidgetItem* selected = nullptr;
        for (int index = 0; const debug::ListedInstruction& row : rows_) {
            QTreeWidgetItem* item = list_->topLevelItem(index++);
            item = item ? item : new QTreeWidgetItem(list_);
            const QString name = fromUtf8(sources_.map()->nameOf(row.place));
            const bool next = frame.paused() && row.place == debug::nextInstruction(frame.state);
            const Breakpoints::Entry* breakpoint = breakpointAt(row.place);
            item->setText(markColumn,
                          QString(breakpoint ? (breakpoint->breakpoint.enabled ? "●" : "○") : " ") +
                              (next ? "▶" : ""));
            item->setText(addressColumn, hexDigits(row.place.address, 4));
            item->setText(bytesColumn, hexBytes(row.bytes));
            item->setText(labelColumn,
                          name.isEmpty() || (name.contains('+') && index > 1) ? "" : name + ':');
            item->setText(textColumn, fromUtf8(row.text));
            for (int column = 0; const QColor& colour :
                                 {breakpoint ? colours.error : colours.warning, colours.faint,
                                  colours.faint, colours.label, colours.text}) {
                item->setForeground(column, colour);
                item->setBackground(
                    column++,
                    next ? QBrush(editor::blend(colours.paper, colours.warning, 0.18F)) : QBrush());
            }
            selected = row.place.address == selected_ ? item : selected;
        }
        // While the keys are elsewhere, a selection would only hide the mark of the next
        // instruction.
        const bool marked = frame.paused() && selected_ == frame.state.cpu.pc && !list_->hasFocus();
        list_->setCurrentItem(selected, 0,
                              marked ? QItemSelectionModel::Clear
                                     : QItemSelectionModel::ClearAndSelect |
                                           QItemSelectionModel::Rows);
        if (!bar_->isSliderDown())
            bar_->setValue(top_);
    }

    const Workbench& workbench_;
    Sources& sources_;
    Breakpoints& breakpoints_;
    QTreeWidget* list_ = nullptr;
    QScrollBar* bar_ = nullptr;
    QComboBox* bank_ = nullptr;

    std::vector<debug::ListedInstruction> rows_;
    std::optional<CodeAddress> wanted_;  ///< To be brought into view when next displayed.
    Address top_ = 0;
    Address selected_ = 0;
    int wheelAngle_ = 0;
};

}  // namespace

void addDisassemblyPanel(const Workbench& workbench, Sources& sources, Breakpoints& breakpoints,
                         CurrentPlace& place) {
    workbench.chrome.addPanel("disassembly", DisassemblyPanel::tr("Disassembly"),
                              new DisassemblyPanel(workbench, sources, breakpoints, place),
                              Place::belowEditor, Presence::hidden);
}

}  // namespace dai::app
