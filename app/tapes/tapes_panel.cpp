#include "app/tapes/tapes_panel.h"

#include "app/shell/chrome.h"
#include "app/shell/icons.h"
#include "app/tapes/decks.h"
#include "app/tapes/program_opener.h"
#include "app/workbench.h"
#include "editor/plain_text.h"
#include "emulator/media/tape_signal.h"
#include "emulator/qt/frame_view.h"

#include <QBoxLayout>
#include <QDropEvent>
#include <QHeaderView>
#include <QLabel>
#include <QMimeData>
#include <QPainter>
#include <QPushButton>
#include <QSlider>
#include <QStyle>
#include <QTimer>
#include <QToolButton>
#include <QTreeWidget>

namespace dai::app {
namespace {

constexpr int stepsPerSecond = 10;

QString clockText(double seconds) { return QString::fromStdString(media::tapeTime(seconds)); }

QString doingOf(const qt::Frame& frame, unsigned deck) {
    const machine::Deck& recorder = frame.state.devices.decks[deck];
    const bool recording = recorder.mode == machine::DeckMode::record;
    if (frame.tape.deck() == deck && frame.tape.transferring())
        return recording ? Decks::tr("writing") : Decks::tr("reading");
    return recorder.motor ? Decks::tr("motor on") : QString();
}

/// A click winds to that place, where a plain slider would go a page towards it.
class PlaceSlider final : public QSlider {
public:
    PlaceSlider() : QSlider(Qt::Horizontal) {}

private:
    void mousePressEvent(QMouseEvent* event) override {
        const int handle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
        if (event->button() == Qt::LeftButton)
            setSliderPosition(QStyle::sliderValueFromPosition(
                0, maximum(), event->position().toPoint().x() - handle / 2, width() - handle));
        QSlider::mousePressEvent(event);
    }
};

/// Says what to do while it is empty.
class TapeFileList final : public QTreeWidget {
public:
    void setAdvice(const QString& advice) {
        advice_ = advice;
        setAccessibleDescription(advice);
        viewport()->update();
    }

private:
    void paintEvent(QPaintEvent* event) override {
        QTreeWidget::paintEvent(event);
        QPainter painter(viewport());
        painter.setPen(palette().color(QPalette::PlaceholderText));
        painter.drawText(viewport()->rect().adjusted(8, 0, -8, 0),
                         Qt::AlignCenter | Qt::TextWordWrap, advice_);
    }

    QString advice_;
};

QString adviceFor(const Cassette& cassette) {
    if (!cassette.signal)
        return Decks::tr("Drop a .wav, .flac or .dai file here to insert it.");
    if (cassette.signal->edges.empty())
        return Decks::tr("The tape is blank. SAVE records on it.");
    return cassette.files.empty() ? Decks::tr("No file in the DAI's own format is on this tape.")
                                  : QString();
}

/// The one tape that is being dragged, if that is what it is.
QString tapeIn(const QDropEvent& event) {
    const QList<QUrl> urls = event.mimeData()->urls();
    const QString path = urls.size() == 1 ? urls.first().toLocalFile() : QString();
    return media::isTapePath(path.toStdString()) ? path : QString();
}

class DeckView final : public QWidget {
public:
    DeckView(const Workbench& workbench, Decks& decks, ProgramOpener& programs, unsigned deck)
        : chrome_(workbench.chrome), decks_(decks), deck_(deck) {
        setAcceptDrops(true);
        const auto name = [deck](QWidget* widget, const char* id, const QString& meaning) {
            widget->setObjectName(deckCommand(id, deck));
            widget->setAccessibleName(meaning.arg(deck + 1));
        };
        title_->setObjectName(deckCommand("title", deck));
        title_->setTextFormat(Qt::PlainText);
        title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        name(place_, "place", Decks::tr("Place on the tape in deck %1"));
        place_->setTracking(false);
        place_->setSingleStep(stepsPerSecond);
        place_->setPageStep(10 * stepsPerSecond);
        name(files_, "files", Decks::tr("Files on the tape in deck %1"));
        files_->setHeaderLabels(
            {Decks::tr("File"), Decks::tr("Type"), Decks::tr("Bytes"), Decks::tr("At")});
        files_->setRootIsDecorated(false);
        files_->setUniformRowHeights(true);
        files_->setMinimumHeight(50);
        files_->header()->setStretchLastSection(false);
        files_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        files_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        arrange();

        const auto current = [this] { return files_->indexOfTopLevelItem(files_->currentItem()); };
        const auto windToFile = [this, current] {
            decks_.windTo(
                deck_, decks_.cassette(deck_).files.at(static_cast<std::size_t>(current())).start);
        };
        connect(files_, &QTreeWidget::itemActivated, this, windToFile);
        connect(wind_, &QPushButton::clicked, this, windToFile);
        connect(open_, &QPushButton::clicked, this, [&workbench, &programs, deck, current] {
            workbench.chrome.attempt(
                [&] { programs.openFromDeck(deck, static_cast<std::size_t>(current())); });
        });
        connect(files_, &QTreeWidget::currentItemChanged, this, &DeckView::enableButtons);
        connect(place_, &QSlider::valueChanged, this,
                [this](int steps) { decks_.windTo(deck_, 1.0 * steps / stepsPerSecond); });
        connect(&decks, &Decks::changed, this, [this](unsigned changed) {
            if (changed == deck_)
                list();
        });
        list();
    }

    void follow(const qt::Frame& frame) {
        const machine::Deck& recorder = frame.state.devices.decks[deck_];
        const double length = media::secondsOf(frame.tapeLengths[deck_]);
        const double at = std::min(media::secondsOf(recorder.positionAt(frame.state.now)), length);
        if (!place_->isSliderDown()) {
            const QSignalBlocker notTheUser(place_);
            place_->setMaximum(qRound(length * stepsPerSecond));
            place_->setValue(qRound(at * stepsPerSecond));
        }
        time_->setText(recorder.mode == machine::DeckMode::empty
                           ? QString()
                           : clockText(at) + " / " + clockText(length));
        doing_->setText(doingOf(frame, deck_));

        const auto& files = decks_.cassette(deck_).files;
        const auto next = std::ranges::find_if(
            files, [at](const auto& file) { return at < file.end - 0.5 / stepsPerSecond; });
        if (const int row = static_cast<int>(next - files.begin()); row != marked_) {
            mark(std::exchange(marked_, row), false);
            mark(row, true);
        }
    }

private:
    void dragEnterEvent(QDragEnterEvent* event) override {
        event->setDropAction(Qt::CopyAction);
        event->setAccepted(!tapeIn(*event).isEmpty());
    }

    void dropEvent(QDropEvent* event) override {
        event->setDropAction(Qt::CopyAction);
        event->accept();
        // Later, so that a question does not hold up the program that the file came from.
        QTimer::singleShot(0, this, [this, path = tapeIn(*event)] {
            chrome_.attempt([&] { decks_.insertFile(deck_, path); });
        });
    }

    void arrange() {
        auto* heading = new QHBoxLayout;
        heading->addWidget(title_, 1);
        heading->addWidget(doing_);
        auto* buttons = new QHBoxLayout;
        buttons->setSpacing(0);
        for (const char* verb : {"insert", "new", "save", "rewind", "record", "eject"}) {
            auto* button = new QToolButton;
            button->setDefaultAction(&chrome_.action(deckCommand(verb, deck_)));
            button->setAccessibleName(button->toolTip());
            button->setAutoRaise(true);
            buttons->addWidget(button);
        }
        time_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        time_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        buttons->addWidget(time_, 1);
        auto* uses = new QHBoxLayout;
        uses->addWidget(wind_);
        uses->addWidget(open_);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->setSpacing(2);
        layout->addLayout(heading);
        layout->addLayout(buttons);
        layout->addWidget(place_);
        layout->addWidget(files_);
        layout->addLayout(uses);
    }

    void list() {
        const Cassette& cassette = decks_.cassette(deck_);
        const QString title = !cassette.signal   ? Decks::tr("Deck %1: empty%2")
                              : cassette.unsaved ? Decks::tr("Deck %1: %2 (not saved)")
                                                 : Decks::tr("Deck %1: %2");
        title_->setText(title.arg(deck_ + 1).arg(cassette.name));
        title_->setToolTip(editor::plainToolTip(title_->text()));
        place_->setEnabled(cassette.signal != nullptr);
        files_->clear();
        files_->setAdvice(adviceFor(cassette));
        marked_ = -1;
        QList<QTreeWidgetItem*> items;
        for (const media::TapeFile& file : cassette.files) {
            auto* item = items.emplace_back(new QTreeWidgetItem(
                {QString::fromStdString(media::quotedName(file)),
                 QString::fromStdString(media::describe(file.type)),
                 QString::number(file.body().size() +
                                 (file.type == media::FileType::program ? file.head().size() : 0)),
                 clockText(file.start)}));
            item->setTextAlignment(2, Qt::AlignRight | Qt::AlignVCenter);
            QStringList notes{item->text(0)};
            for (const std::string& damage : media::damageOf(file))
                notes << QString::fromStdString(damage);
            for (const int column : {0, 1})
                item->setToolTip(column, editor::plainToolTip(notes.join('\n')));
            if (!file.intact()) {
                item->setIcon(1, icon("error"));
                item->setText(1, Decks::tr("damaged"));
            }
        }
        files_->addTopLevelItems(items);
        const auto first = std::ranges::find_if(cassette.files, ProgramOpener::canOpen);
        files_->setCurrentItem(items.value(first - cassette.files.begin(), items.value(0)));
        enableButtons();
    }

    void enableButtons() {
        const auto& files = decks_.cassette(deck_).files;
        const auto row =
            static_cast<std::size_t>(files_->indexOfTopLevelItem(files_->currentItem()));
        wind_->setEnabled(row < files.size());
        open_->setEnabled(row < files.size() && ProgramOpener::canOpen(files[row]));
    }

    /// The file that the head is in, or comes to next, is bold.
    void mark(int row, bool bold) {
        if (QTreeWidgetItem* item = files_->topLevelItem(row)) {
            QFont weight = font();
            weight.setBold(bold);
            item->setFont(0, weight);
        }
    }

    Chrome& chrome_;
    Decks& decks_;
    unsigned deck_;
    QLabel* title_ = new QLabel;
    QLabel* doing_ = new QLabel;
    QLabel* time_ = new QLabel;
    QSlider* place_ = new PlaceSlider;
    TapeFileList* files_ = new TapeFileList;
    QPushButton* wind_ = new QPushButton(Decks::tr("Wind to File"));
    QPushButton* open_ = new QPushButton(Decks::tr("Open in Editor"));
    int marked_ = -1;
};

class TapesPanel final : public qt::FrameView {
public:
    TapesPanel(const Workbench& workbench, Decks& decks, ProgramOpener& programs)
        : FrameView(workbench.emulator), workbench_(workbench), decks_(decks), programs_(programs) {
        setMinimumSize(380, 160);
    }

private:
    void refresh(const qt::Frame& frame) override {
        if (views_.empty())
            build();
        for (DeckView* view : views_)
            view->follow(frame);
    }

    void build() {
        auto* layout = new QHBoxLayout(this);
        layout->setContentsMargins(6, 4, 6, 4);
        layout->setSpacing(12);
        for (unsigned deck = 0; deck < machine::deckCount; ++deck)
            layout->addWidget(
                views_.emplace_back(new DeckView(workbench_, decks_, programs_, deck)), 1);
    }

    const Workbench& workbench_;
    Decks& decks_;
    ProgramOpener& programs_;
    std::vector<DeckView*> views_;
};

}  // namespace

void addTapesPanel(const Workbench& workbench, Decks& decks, ProgramOpener& programs) {
    workbench.chrome.addPanel("tapes", Decks::tr("Tapes"),
                              new TapesPanel(workbench, decks, programs), Place::belowScreen);
}

}  // namespace dai::app
