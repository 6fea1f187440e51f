#include "app/inspectors/screen/screen_inspector.h"

#include "app/inspectors/cell_painter.h"
#include "app/inspectors/number_text.h"
#include "app/inspectors/remeasure.h"
#include "app/inspectors/screen/display_list_table.h"
#include "app/inspectors/screen/field_lens.h"
#include "app/inspectors/screen/screen_overlay.h"
#include "app/inspectors/screen/swatch.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "basic/memory_budget.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/frame_view.h"
#include "emulator/qt/screen_widget.h"

#include <QBoxLayout>
#include <QDockWidget>
#include <QKeyEvent>
#include <QLabel>
#include <QMenu>
#include <QScopedValueRollback>
#include <QSplitter>
#include <QToolButton>

namespace dai::app {
namespace {

constexpr MemoryRange videoRam{0x4000, machine::displayListStart};

/// From `top` downwards, but not round the end of what the video generator reaches.
MemoryRange rangeDownFrom(Address top, int bytes) {
    return {static_cast<Address>(std::max(top - bytes + 1, std::min<int>(videoRam.first, top))),
            top};
}

MemoryRange bytesOf(const Dot& dot) {
    return rangeDownFrom(dot.firstAddress(),
                         std::max(dot.firstAddress() - dot.secondAddress(), 0) + 1);
}

class ScreenInspector final : public qt::FrameView {
    Q_DECLARE_TR_FUNCTIONS(ScreenInspector)
public:
    explicit ScreenInspector(const Workbench& workbench);

    [[nodiscard]] QSize minimumSizeHint() const override { return {360, 140}; }

private:
    void refresh(const qt::Frame& frame) override;
    void keyPressEvent(QKeyEvent* event) override;
    void build();
    QLayout* buildHeading();
    QWidget* buildPixelPane();
    void showMode(const ScreenMode& mode);
    void showOverlay(ScreenOverlay overlay);
    [[nodiscard]] bool watched() const { return table_ && !visibleRegion().isEmpty(); }
    [[nodiscard]] Dot dotAt(QPoint pixel) const;
    [[nodiscard]] QPoint chosenPixel() const {
        return pinned_.value_or(QPoint(machine::pictureWidth / 2, machine::scanLineCount / 2));
    }
    void pin(QPoint pixel);
    void unpin();
    void movePin(int dots, int lines);
    void pickRow(const QModelIndex& index);
    void followSelection();
    void poke(std::vector<Address> addresses, Byte value);
    void findWriter();
    void followSoughtLine(const qt::Frame& frame);

    Links& links_;
    qt::ScreenWidget& screen_;
    QMenu* overlayMenu_;
    QVBoxLayout* column_ = new QVBoxLayout(this);
    QLabel* name_ = nullptr;
    QLabel* swatches_ = nullptr;
    QLabel* facts_ = nullptr;
    DisplayListModel* model_ = nullptr;
    DisplayListTable* table_ = nullptr;
    FieldLens* lens_ = nullptr;

    DisplayList list_;
    std::optional<ScreenMode> mode_;
    ScreenOverlay::Choice choice_;
    ScreenOverlay overlay_;
    std::optional<QPoint> pointed_;
    std::optional<QPoint> pinned_;
    std::optional<MemoryRange> selection_;
    bool selectionIsNew_ = false;  ///< Another view made it, and it has yet to be found here.
    bool refreshing_ = false;

    /// The line of the pixel whose writer is being looked for.
    struct Sought {
        int y;
        Ticks askedAt;
    };
    std::optional<Sought> sought_;
};

ScreenInspector::ScreenInspector(const Workbench& workbench)
    : FrameView(workbench.emulator), links_(workbench.links), screen_(workbench.screen),
      overlayMenu_(new QMenu(this)) {
    column_->setContentsMargins({});
    column_->setSpacing(0);
    Chrome& chrome = workbench.chrome;
    const QDockWidget& dock =
        chrome.addPanel("screenMode", tr("Screen Mode"), this, Place::belowScreen);
    connect(&dock, &QDockWidget::visibilityChanged, &screen_, qOverload<>(&QWidget::update));

    const auto addOverlayToggle = [&](const Command& command, bool& chosen, bool initially) {
        QAction* action =
            chrome.addToggle(Menu::view, command, initially, [this, &chosen](bool on) {
                chosen = on;
                setMeters(choice_.writes ? std::vector{qt::Meter::traffic}
                                         : std::vector<qt::Meter>());
                // The writes of a paused machine are found by replaying its last frames.
                if (on && &chosen == &choice_.writes && frame()->paused())
                    remeasure(emulator());
            });
        chrome.menu(Menu::view).removeAction(action);
        overlayMenu_->addAction(action);
    };
    addOverlayToggle({"screenMode/lines", tr("&Line Boundaries")}, choice_.lines, false);
    addOverlayToggle({"screenMode/fields", tr("&Field Boundaries")}, choice_.fields, false);
    addOverlayToggle({"screenMode/writes", tr("Bytes &Written in This Frame")}, choice_.writes,
                     false);
    addOverlayToggle({"screenMode/beam", tr("The &Beam, When Paused")}, choice_.beam, true);

    overlayMenu_->addSeparator();
    overlayMenu_->addAction(tr("&Clear the Selection\tEsc"), this, &ScreenInspector::unpin);

    screen_.addOverlay([self = QPointer(this)](QPainter& painter) {
        if (self && self->watched())
            self->overlay_.paint(painter, self->screen_.pictureToWidget());
    });
    connect(&screen_, &qt::ScreenWidget::pointed, this, [this](std::optional<QPoint> pixel) {
        pointed_ = pixel;
        // While the machine runs, the next frame is soon enough.
        if (watched() && frame()->paused())
            refresh(*frame());
    });
    connect(&screen_, &qt::ScreenWidget::clicked, this, [this](QPoint pixel) {
        if (watched())
            pin(pixel);
    });
    connect(&links_, &Links::selected, this, [this](MemoryRange range, const QObject* origin) {
        if (origin == this)
            return;
        selection_ = range;
        selectionIsNew_ = true;
        if (watched())
            refresh(*frame());
    });
}

void ScreenInspector::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        unpin();
    else
        FrameView::keyPressEvent(event);
}

void ScreenInspector::build() {
    model_ = new DisplayListModel(std::bind_front(&ScreenInspector::poke, this), this);
    table_ = new DisplayListTable(*model_);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this](const QItemSelection& rows) { pickRow(rows.indexes().value(0)); });

    auto* panes = new QSplitter;
    panes->setChildrenCollapsible(false);
    panes->setHandleWidth(1);
    panes->addWidget(table_);
    panes->addWidget(buildPixelPane());
    panes->setStretchFactor(0, 1);

    column_->addLayout(buildHeading());
    column_->addWidget(panes, 1);
    const bool focused = hasFocus();
    setFocusProxy(lens_);
    if (focused)
        lens_->setFocus();
}

QLayout* ScreenInspector::buildHeading() {
    auto* heading = new QHBoxLayout;
    heading->setContentsMargins(6, 1, 2, 1);
    heading->setSpacing(8);
    for (QLabel** label : {&name_, &swatches_, &facts_}) {
        *label = new QLabel;
        (*label)->setTextFormat(Qt::PlainText);
        heading->addWidget(*label, label == &facts_ ? 1 : 0);
    }
    QFont bold = font();
    bold.setBold(true);
    name_->setFont(bold);
    name_->setObjectName("screenMode/name");
    swatches_->setFrameShape(QFrame::Box);
    swatches_->setScaledContents(true);
    swatches_->setFixedSize(66, fontMetrics().height());
    facts_->setObjectName("screenMode/facts");
    facts_->setFont(smallerFont(*this));
    facts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* overlays = new QToolButton;
    overlays->setText(tr("Overlay "));
    overlays->setAutoRaise(true);
    overlays->setPopupMode(QToolButton::InstantPopup);
    overlays->setMenu(overlayMenu_);
    heading->addWidget(overlays);
    return heading;
}

QWidget* ScreenInspector::buildPixelPane() {
    lens_ = new FieldLens({std::bind_front(&ScreenInspector::movePin, this),
                           [this](Address address, Byte value) { poke({address}, value); },
                           [this] { findWriter(); }});
    auto* buttons = new QHBoxLayout;
    const auto addButton = [&](const char* name, const QString& text, const QString& tip,
                               const std::function<void()>& action) {
        auto* button = new QToolButton;
        button->setObjectName(name);
        button->setText(text);
        button->setToolTip(tip);
        button->setFont(smallerFont(*this));
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        connect(button, &QToolButton::clicked, this, action);
        buttons->addWidget(button);
    };
    addButton("screenMode/who", tr("Who wrote this pixel?"),
              tr("Go back in time to the statement or instruction that drew it"),
              [this] { findWriter(); });
    addButton("screenMode/bytes", tr("Hex"), tr("Show its bytes in the hex view"),
              [this] { emit links_.bytesWanted(bytesOf(dotAt(chosenPixel()))); });

    auto* pane = new QWidget;
    auto* layout = new QVBoxLayout(pane);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->addWidget(lens_, 1);
    layout->addLayout(buttons);
    return pane;
}

void ScreenInspector::refresh(const qt::Frame& frame) {
    if (!table_)
        build();
    const QScopedValueRollback guard(refreshing_, true);
    const machine::Ram& ram = frame.state.ram;
    list_ = machine::displayList(ram, frame.state.colourRegisters);
    if (const ScreenMode mode = screenModeOf(list_, ram); mode != mode_)
        showMode(mode);
    followSoughtLine(frame);
    if (!table_->editing()) {
        if (selectionIsNew_)
            followSelection();
        model_->show(list_, frame, pinned_ ? std::optional(pinned_->y()) : std::nullopt);
    }
    if (selection_ && !table_->editing()) {
        const auto& runs = model_->runs();
        const auto run = std::ranges::find_if(
            runs, [this](const LineRun& each) { return each.holds(selection_->last); });
        const auto row = static_cast<int>(run - runs.begin());
        if (run == runs.end())
            table_->selectionModel()->clear();
        else if (!table_->selectionModel()->isRowSelected(row))
            table_->setCurrentIndex(
                model_->index(row, std::max(table_->currentIndex().column(), 0)));
    }
    lens_->show(dotAt(pointed_.value_or(chosenPixel())), list_, ram, frame.firmware->font);
    showOverlay({choice_, list_, frame, selection_,
                 pinned_ ? std::optional(dotAt(*pinned_)) : std::nullopt});
}

void ScreenInspector::showMode(const ScreenMode& mode) {
    mode_ = mode;
    const QString name = QString::fromStdString(basic::modeName(mode.smode.value_or(0)));
    name_->setText(!mode.smode    ? tr("Hand-built")
                   : mode.altered ? tr("MODE %1, altered").arg(name)
                                  : tr("MODE %1").arg(name));
    const unsigned count = mode.sixteenColours ? 16 : 4;
    QStringList facts{tr("%1 colours").arg(count)};
    if (mode.graphicsLines > 0)
        facts << tr("%1×%2 dots").arg(mode.dotsAcross).arg(mode.graphicsLines);
    if (mode.textRows > 0)
        facts << tr("%1×%2 text").arg(mode.textColumns).arg(mode.textRows);
    facts << sizeText(mode.bytes);
    facts_->setText(facts.join(QStringLiteral(" · ")));
    facts_->setToolTip(tr("It takes %1").arg(rangeText(rangeDownFrom(videoRam.last, mode.bytes))));

    QImage strip(static_cast<int>(count), 1, QImage::Format_RGB32);
    QStringList names;
    for (unsigned number = 0; number < count; ++number) {
        const unsigned colour = mode.sixteenColours ? number : mode.registers[number] % 16U;
        strip.setPixelColor(static_cast<int>(number), 0, daiColour(colour));
        names << colourText(colour);
    }
    swatches_->setPixmap(QPixmap::fromImage(strip.scaled(256, 1)));
    swatches_->setToolTip(names.join('\n'));
    swatches_->setAccessibleName(names.join(", "));
}

void ScreenInspector::showOverlay(ScreenOverlay overlay) {
    // The writes change with every frame, and are mostly a small part of the picture.
    if (overlay.written != overlay_.written) {
        for (const ScreenOverlay* each : {&overlay_, &overlay}) {
            QRect bounds;
            for (const QRect& part : each->written)
                bounds |= part;
            screen_.update(screen_.pictureToWidget().mapRect(bounds).adjusted(-1, -1, 1, 1));
        }
        overlay_.written = overlay.written;
    }
    if (overlay != overlay_) {
        overlay_ = std::move(overlay);
        screen_.update();
    }
}

Dot ScreenInspector::dotAt(QPoint pixel) const {
    const machine::DisplayLine& line = lineAt(list_, pixel.y());
    return dotOf(line, pixel.x() / line.pixelsPerDot(), pixel.y(), frame()->state.ram,
                 frame()->firmware->font);
}

void ScreenInspector::pin(QPoint pixel) {
    pinned_ = pixel;
    sought_.reset();
    selection_ = bytesOf(dotAt(pixel));
    refresh(*frame());
    emit links_.selected(*selection_, this);
}

void ScreenInspector::unpin() {
    pinned_.reset();
    sought_.reset();
    selection_.reset();
    selectionIsNew_ = false;
    table_->selectionModel()->clear();
    refresh(*frame());
}

void ScreenInspector::movePin(int dots, int lines) {
    const Dot dot = dotAt(chosenPixel());
    int y = dot.scanLine;
    for (int step = 0; step < std::abs(lines); ++step) {
        const machine::DisplayLine& line = lineAt(list_, y);
        if (line.text())
            y += lines > 0 ? 1 : -1;
        else
            y = lines > 0 ? line.top + line.height() : line.top - 1;
    }
    const int width = dot.line.pixelsPerDot();
    pointed_.reset();
    pin({std::clamp((dot.number() + dots) * width, 0, machine::pictureWidth - 1),
         std::clamp(y, 0, machine::scanLineCount - 1)});
}

void ScreenInspector::pickRow(const QModelIndex& index) {
    if (refreshing_ || !index.isValid())
        return;
    const LineRun& run = model_->run(index);
    selection_ = rangeDownFrom(run.first.address, std::max(run.bytes(), 1));
    refresh(*frame());
    emit links_.selected(*selection_, this);
}

/// Puts the lens on the field of the selected bytes, if they are few and in the picture.
void ScreenInspector::followSelection() {
    constexpr int fieldBytes = 4;
    selectionIsNew_ = false;
    if (selection_->last - selection_->first >= fieldBytes)
        return;
    for (const machine::DisplayLine& line : list_) {
        if (!LineRun{line, 1, {}}.holds(selection_->last))
            continue;
        int field = line.fieldsStored() - 1;
        while (field > 0 && line.patternAddress(field) != selection_->last &&
               line.colourAddress(field) != selection_->last)
            --field;
        // A selection that is only an echo of ours must not move the pin within its field.
        if (!pinned_ || dotAt(*pinned_).firstAddress() != line.patternAddress(field))
            pinned_ = QPoint(field * machine::dotsPerField * line.pixelsPerDot(), line.top);
        return;
    }
}

void ScreenInspector::poke(std::vector<Address> addresses, Byte value) {
    emulator().perform([addresses = std::move(addresses), value](debug::Session& session) {
        session.change([&](machine::Machine& machine) {
            for (const Address address : addresses)
                machine.poke(address, value);
        });
    });
}

void ScreenInspector::findWriter() {
    pin(chosenPixel());
    const Dot dot = dotAt(chosenPixel());
    if (const auto place = basicPlaceOf(dot, frame()->state.ram); place && !dot.line.text())
        sought_ = {place->y, frame()->state.now};
    // Which bytes are the pixel's depends on the driver's variables too.
    emit links_.lastWriteWanted({sysvar::CURSOR, videoRam.last},
                                colourFollower(dot, frame()->state.ram, frame()->firmware));
}

/// The pixel may have been drawn before the screen was split, and so in another place.
void ScreenInspector::followSoughtLine(const qt::Frame& frame) {
    if (!sought_ || !frame.paused() || frame.state.now >= sought_->askedAt)
        return;
    if (const auto top = scanLineOf(sought_->y, list_, frame.state.ram)) {
        pinned_->setY(*top);
        selection_ = bytesOf(dotAt(*pinned_));
    }
    sought_.reset();
}

}  // namespace

void addScreenInspector(const Workbench& workbench) { new ScreenInspector(workbench); }

}  // namespace dai::app
