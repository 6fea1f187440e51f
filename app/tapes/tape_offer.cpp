#include "app/tapes/tape_offer.h"

#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/tapes/decks.h"
#include "app/workbench.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/screen_widget.h"

#include <QBoxLayout>
#include <QEvent>
#include <QFrame>
#include <QLabel>
#include <QPushButton>

namespace dai::app {
namespace {

class TapeOffer final : public QFrame {
public:
    TapeOffer(const Workbench& workbench, Decks& decks)
        : QFrame(&workbench.screen), workbench_(workbench), decks_(decks) {
        setObjectName("tape/offer");
        setFrameShape(QFrame::StyledPanel);
        setAutoFillBackground(true);
        setAttribute(Qt::WA_NoMousePropagation);
        text_->setTextFormat(Qt::PlainText);
        text_->setWordWrap(true);
        auto* buttons = new QHBoxLayout;
        buttons->addStretch();
        auto* layout = new QVBoxLayout(this);
        layout->addWidget(text_);
        layout->addLayout(buttons);
        const auto addButton = [&](const QString& caption, std::function<void()> action) {
            auto* button = new QPushButton(caption);
            button->setFocusPolicy(Qt::TabFocus);
            buttons->addWidget(button);
            connect(button, &QPushButton::clicked, this,
                    [this, action = std::move(action)] { workbench_.chrome.attempt(action); });
            return button;
        };
        rewind_ = addButton(Decks::tr("Rewind"), [this] { decks_.windTo(deck_, 0); });
        choose_ =
            addButton(Decks::tr("Choose a Tape..."), [this] { decks_.chooseAndInsert(deck_); });
        stop_ = addButton(Decks::tr("Stop"),
                          [this] { workbench_.emulator.perform(&debug::Session::stopProgram); });
        save_ = addButton(Decks::tr("Save Tape..."), [this] { decks_.save(deck_); });
        later_ = addButton(Decks::tr("Later"), [this] { offer(Matter::none, deck_); });
        hide();

        workbench.screen.installEventFilter(this);
        connect(&workbench.emulator, &qt::Emulator::frameReady, this, &TapeOffer::follow);
        connect(&workbench.launcher, &Launcher::started, this, &TapeOffer::dismissRecording);
        connect(&decks, &Decks::recorded, this, [this](unsigned deck) { recorded_ = deck; });
    }

private:
    enum class Matter { none, noTape, tapeRunOut, recording };

    void follow(const qt::FramePointer& frame) {
        const unsigned deck = frame->tape.deck();
        if (frame->tape.wantsTapeToRead()) {
            const auto& signal = decks_.cassette(deck).signal;
            offer(signal && !signal->edges.empty() ? Matter::tapeRunOut : Matter::noTape, deck);
        } else if (recorded_ && !frame->tape.transferring()) {
            offer(Matter::recording, *std::exchange(recorded_, std::nullopt));
        } else if (matter_ != Matter::recording || !decks_.cassette(deck_).unsaved) {
            offer(Matter::none, deck_);
        }
    }

    /// The note covers the prompt, so it goes when the user gets on with something else.
    void dismissRecording() {
        if (matter_ == Matter::recording)
            offer(Matter::none, deck_);
    }

    void offer(Matter matter, unsigned deck) {
        if (matter == matter_ && deck == deck_)
            return;
        matter_ = matter;
        deck_ = deck;
        if (matter == Matter::none)
            return hide();
        const bool reading = matter != Matter::recording;
        text_->setText(sentence().arg(deck + 1));
        setAccessibleName(text_->text());
        rewind_->setVisible(matter == Matter::tapeRunOut);
        choose_->setVisible(reading);
        stop_->setVisible(reading);
        save_->setVisible(!reading);
        later_->setVisible(!reading);
        show();
        place();
        if (reading)
            Chrome::reveal(workbench_.screen);
    }

    [[nodiscard]] QString sentence() const {
        if (matter_ == Matter::noTape)
            return Decks::tr("The DAI wants to read a tape, and deck %1 has none to play.");
        if (matter_ == Matter::tapeRunOut)
            return Decks::tr("The DAI wants to read on, and the tape in deck %1 is at its end.");
        return Decks::tr("That is recorded on the tape in deck %1, which is not in a file yet.");
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Resize && !isHidden())
            place();
        else if (event->type() == QEvent::KeyPress && workbench_.screen.hasFocus())
            dismissRecording();
        return false;
    }

    void place() {
        constexpr int margin = 8, narrowest = 320, widest = 520;
        const QRect picture = workbench_.screen.pictureRect();
        const int across = std::min(std::clamp(picture.width() - 2 * margin, narrowest, widest),
                                    parentWidget()->width());
        const int down = layout()->totalHeightForWidth(across);
        setGeometry((parentWidget()->width() - across) / 2,
                    std::max(picture.bottom() - down - margin, 0), across, down);
    }

    const Workbench& workbench_;
    Decks& decks_;
    QLabel* text_ = new QLabel;
    QPushButton *rewind_, *choose_, *stop_, *save_, *later_;
    Matter matter_ = Matter::none;
    unsigned deck_ = 0;
    std::optional<unsigned> recorded_;  ///< A deck whose recording has yet to be mentioned.
};

}  // namespace

void addTapeOffer(const Workbench& workbench, Decks& decks) { new TapeOffer(workbench, decks); }

}  // namespace dai::app
