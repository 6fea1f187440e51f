#pragma once

#include "emulator/media/tape.h"

#include <QDir>
#include <QObject>
#include <QThreadPool>

#include <atomic>
#include <map>

namespace dai::machine {
class Machine;
}

namespace dai::app {

struct FileKind;
struct Workbench;

/// Tells one signal from another.
using TapeId = std::size_t;

/// What the window knows of the tape in a deck.
struct Cassette {
    std::shared_ptr<const machine::TapeSignal> signal;  ///< Null if the deck is empty.
    TapeId id = 0;
    QString name;
    std::vector<media::TapeFile> files;  ///< Those of a recording come a moment after its signal.
    bool unsaved = false;                ///< It has a recording that is in no file of the user's.
};

/// The two cassette decks. It follows the machine, in which tapes also change by recording, by
/// snapshots and by going back in time. Each recording is written to a folder of the workbench's
/// own at once, and stays there until the user has saved or discarded it.
class Decks final : public QObject {
    Q_OBJECT
public:
    explicit Decks(const Workbench& workbench);
    ~Decks() override;

    [[nodiscard]] static FileKind tapeKind();

    [[nodiscard]] const Cassette& cassette(unsigned deck) const { return decks_[deck].cassette; }
    /// The files of recordings that were neither saved nor discarded, the newest first.
    [[nodiscard]] QFileInfoList keptRecordings() const;

    // These ask before a recording leaves the deck, and may throw Error.
    /// Nothing if the user wanted the deck left as it is.
    std::optional<TapeId> insert(unsigned deck, media::Tape tape, const QString& name);
    void insertFile(unsigned deck, const QString& path);
    void chooseAndInsert(unsigned deck);
    void insertBlank(unsigned deck);
    void eject(unsigned deck);
    /// For when another machine takes the place of this one. False if the user said no.
    [[nodiscard]] bool makeWayFor(const machine::Machine& other, const QString& name);

    /// False if it was cancelled, or the user was told of a failure.
    bool save(unsigned deck);
    /// Winds the tape, and presses play.
    void windTo(unsigned deck, double seconds);
    /// Recording always begins behind what is on the tape.
    void setRecording(unsigned deck, bool recording);

signals:
    void changed(unsigned deck);
    /// The files of a recording are known.
    void recorded(unsigned deck);

private:
    struct Deck {
        Cassette cassette;
        QString keptFile;
        /// Counts the reports of that file's recording. Only the latest is worth the work.
        std::shared_ptr<std::atomic<int>> reports;
    };
    struct Label {
        QString name;
        std::optional<std::vector<media::TapeFile>> files;
    };

    void follow(unsigned deck, const std::shared_ptr<const machine::TapeSignal>& signal);
    void listAndKeep(unsigned deck);
    void dropKeptFile(unsigned deck);
    /// Waits until cassette() shows all that the machine has done.
    void catchUp();
    [[nodiscard]] bool mayLose(unsigned deck);
    [[nodiscard]] bool mayLoseAll();
    [[nodiscard]] bool mayEmpty(unsigned deck);
    void announceKept();

    const Workbench& workbench_;
    QDir keptFolder_;
    std::array<Deck, machine::deckCount> decks_;
    /// The tapes that came from files or went to them. Any other is an unsaved recording.
    std::map<TapeId, Label> labels_;
    bool quitAgreed_ = false;
    QThreadPool background_;  ///< One thread, so that files are written and removed in order.
};

}  // namespace dai::app
