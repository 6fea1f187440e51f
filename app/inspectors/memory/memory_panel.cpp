#include "app/inspectors/memory/memory_panel.h"

#include "app/inspectors/memory/heat.h"
#include "app/inspectors/memory/hex_view.h"
#include "app/inspectors/memory/map_view.h"
#include "app/inspectors/memory/meanings.h"
#include "app/inspectors/number_text.h"
#include "app/inspectors/pointers/faults.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "editor/plain_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QCompleter>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPainter>
#include <QStringListModel>
#include <QToolButton>

namespace dai::app {
namespace {

/// One line that is cut short to fit, and so never moves the layout.
class OneLineLabel final : public QLabel {
public:
    explicit OneLineLabel(QWidget* parent) : QLabel(parent) {
        setTextFormat(Qt::PlainText);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

private:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::ToolTip)
            setToolTip(editor::plainToolTip(text()));
        return QLabel::event(event);
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        const QRect room = rect().adjusted(6, 0, -4, 0);
        QPainter(this).drawText(room, Qt::AlignVCenter,
                                fontMetrics().elidedText(text(), Qt::ElideRight, room.width()));
    }
};

Address homeOf(const Atlas& atlas) {
    const qt::Frame& frame = atlas.frame();
    return programBytes(frame).size() <= 1 && !frame.code.empty() ? frame.code.front().address
                                                                  : frame.peekWord(sysvar::TXTBGN);
}

}  // namespace

MemoryPanel::MemoryPanel(const Workbench& workbench)
    : FrameView(workbench.emulator), workbench_(workbench), atlas_(frame()), sources_(workbench),
      map_(new MapView(atlas_, this)), hex_(new HexView(*new HexModel(atlas_, this), this)),
      faults_(new FaultBanner(this)), meaning_(new OneLineLabel(this)), legend_(new QLabel(this)),
      place_(new QLineEdit(this)), pattern_(new QLineEdit(this)), bank_(new QComboBox(this)) {
    meaning_->setObjectName("memory/meaning");
    setFocusProxy(hex_);
    addActions();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(map_);
    column->addWidget(faults_);
    column->addWidget(hex_, 1);
    column->addSpacing(2);
    column->addWidget(meaning_);
    column->addLayout(makeControls());
    for (QWidget* widget : std::initializer_list<QWidget*>{map_, place_, pattern_, bank_})
        widget->installEventFilter(this);
    connectLinks();
    workbench.chrome.addPanel("memory", tr("Memory"), this, Place::belowScreen);
}

QLayout* MemoryPanel::makeControls() {
    place_->setObjectName("memory/place");
    place_->setAccessibleName(tr("Go to"));
    place_->setPlaceholderText(tr("Go to address or name"));
    place_->setToolTip(tr("For example BFEF, TXTBGN, a label, A$, line 100, SP or #300..#3FF"));
    auto* names = new QStringListModel(this);
    place_->setCompleter(new QCompleter(names, this));
    place_->completer()->setCaseSensitivity(Qt::CaseInsensitive);
    connect(place_, &QLineEdit::textEdited, this, [this, names](const QString& text) {
        if (text.size() == 1)
            names->setStringList(placeNames(atlas_));
    });
    connect(place_, &QLineEdit::returnPressed, this, &MemoryPanel::goToTyped);

    pattern_->setObjectName("memory/pattern");
    pattern_->setAccessibleName(tr("Find"));
    pattern_->setPlaceholderText(tr("Find bytes or text"));
    pattern_->setToolTip(tr("For example CD 60 DD, or \"FACE\". Return finds the next."));
    connect(pattern_, &QLineEdit::returnPressed, this, [this] {
        findTyped(QGuiApplication::keyboardModifiers().testFlag(Qt::ShiftModifier)
                      ? Direction::backwards
                      : Direction::forwards);
    });

    bank_->setObjectName("memory/bank");
    bank_->setAccessibleName(tr("ROM bank"));
    bank_->setToolTip(tr("The ROM bank that is shown at #E000"));
    bank_->addItem(tr("Live bank"));
    for (unsigned bank = 0; bank < machine::bankCount; ++bank)
        bank_->addItem(nameOf(Area::bankedRom, bank));
    connect(bank_, &QComboBox::currentIndexChanged, this, [this](int index) {
        atlas_.chooseBank(index > 0 ? std::optional(static_cast<unsigned>(index - 1))
                                    : std::nullopt);
        if (index > 0 && atlas_.regionAt(hex_->cursorAddress()).area != Area::bankedRom)
            jump({bankedRomStart, bankedRomStart});
        refresh(*frame());
    });

    const auto swatch = [](Access access, const QString& name) {
        return QStringLiteral("<font color='%1'>■</font>&nbsp;%2 ")
            .arg(QColor(heatColours[access]).name(), name.toHtmlEscaped());
    };
    legend_->setTextFormat(Qt::RichText);
    legend_->setText(swatch(readAccess, tr("read")) + swatch(writeAccess, tr("write")) +
                     swatch(executeAccess, tr("run")));
    auto* heat = new QToolButton(this);
    heat->setAutoRaise(true);
    heat->setDefaultAction(workbench_.chrome.addToggle(
        Menu::view, {"memory/heat", tr("Memory &Heat Map")}, false, [this](bool on) {
            setMeters(on ? std::vector{qt::Meter::traffic} : std::vector<qt::Meter>{});
            map_->showHeat(on);
            legend_->setVisible(on);
        }));
    heat->defaultAction()->setIconText(tr("Heat"));
    heat->defaultAction()->setToolTip(tr("Show what is being read, written and executed"));
    heat->setAccessibleName(tr("Heat map"));

    auto* more = new QToolButton(this);
    more->setAutoRaise(true);
    more->setText(tr("More"));
    more->setAccessibleName(tr("Commands for the selected bytes"));
    more->setPopupMode(QToolButton::InstantPopup);
    more->setMenu(new QMenu(more));
    more->menu()->addActions(hex_->actions());

    auto* row = new QHBoxLayout;
    row->setContentsMargins(4, 2, 2, 2);
    row->setSpacing(4);
    row->addWidget(place_, 5);
    row->addWidget(pattern_, 4);
    for (QWidget* widget : std::initializer_list<QWidget*>{bank_, heat, legend_, more})
        row->addWidget(widget);
    return row;
}

void MemoryPanel::connectLinks() {
    connect(map_, &MapView::picked, this, [this](MemoryRange range) {
        hex_->select(range);
        announce();
    });
    connect(hex_, &HexView::selectionChanged, this, &MemoryPanel::announce);
    connect(hex_, &HexView::typed, this,
            [this](Address address, Byte value) { store(address, {value}); });
    connect(hex_, &HexView::doubleClicked, this, [this] {
        if (sources_.sourceOf(hex_->cursorAddress()))
            showSource();
        else if (meaningAt(atlas_, hex_->cursorAddress()).target)
            followPointer();
    });

    const auto show = [this](MemoryRange range) {
        atHome_ = followedEditor_ = false;
        notice_.clear();
        hex_->select(range);
        present();
    };
    connect(&workbench_.links, &Links::selected, this,
            [this, show](MemoryRange range, const QObject* origin) {
                if (origin == this || !follows_->isChecked())
                    return;
                show(range);
                followedEditor_ = origin == &sources_;
            });
    connect(&workbench_.links, &Links::bytesWanted, this, [this, show](MemoryRange range) {
        Chrome::reveal(*this);
        trail_.push_back(hex_->selection());
        show(range);
        hex_->setFocus();
    });
    connect(&workbench_.launcher, &Launcher::loadedChanged, this, [this] {
        atlas_.setPrograms(workbench_.launcher.loaded());
        undos_.clear();
        atHome_ = atHome_ || followedEditor_;
        meaning_->clear();
    });
}

bool MemoryPanel::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
        return false;
    const auto& key = *static_cast<QKeyEvent*>(event);
    QAction* action = hex_->actionFor(key);
    if (key.key() != Qt::Key_Escape && !searches_.contains(action))
        return false;
    event->accept();
    if (event->type() == QEvent::KeyPress && action)
        action->trigger();
    else if (event->type() == QEvent::KeyPress)
        hex_->setFocus();
    return true;
}

void MemoryPanel::refresh(const qt::Frame& frame) {
    bool changed = atlas_.setFrame(this->frame());
    if (const Address home = homeOf(atlas_);
        atHome_ && hex_->selection() != MemoryRange{home, home}) {
        hex_->select({home, home});
        changed = true;
    }
    hex_->model().refresh(hex_->inView());
    faults_->check(frame);
    // Explaining a byte of a long program is dear, and at the prompt the answer stays the same.
    const Address at = hex_->selection().first;
    if (changed || at < userRamStart || at >= ramSize || meaning_->text().isEmpty())
        present();
    else
        map_->refresh(hex_->selection());
}

void MemoryPanel::present() {
    const MemoryRange range = hex_->selection();
    map_->refresh(range);
    QString text = rangeText(range);
    if (sizeOf(range) > 1)
        text += " (" + sizeText(sizeOf(range)) + ')';
    Meaning meaning = meaningAt(atlas_, range.first);
    // A whole line or block is more than what its first byte is.
    if (sizeOf(range) > 1 && atlas_.partAt(range.first).range == range &&
        !systemVariableAt(range.first))
        meaning.role.clear();
    text = notice_.isEmpty() ? text + "   " + meaning.text() : notice_;
    if (text != meaning_->text()) {
        meaning_->setText(text);
        hex_->setAccessibleDescription(text);
    }
}

void MemoryPanel::tell(const QString& text) {
    notice_ = text;
    present();
}

void MemoryPanel::announce() {
    atHome_ = followedEditor_ = false;
    tell({});
    emit workbench_.links.selected(hex_->selection(), this);
}

void MemoryPanel::jump(MemoryRange range) {
    if (range != hex_->selection())
        trail_.push_back(hex_->selection());
    hex_->select(range);
    announce();
}

}  // namespace dai::app
