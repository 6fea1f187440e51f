#include "app/tapes/decks.h"

#include "app/shell/chrome.h"
#include "app/shell/file_dialogs.h"
#include "app/shell/profile.h"
#include "app/tapes/long_work.h"
#include "app/workbench.h"
#include "common/error.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QDateTime>
#include <QEventLoop>
#include <QStatusBar>

namespace dai::app {
namespace {

using machine::DeckMode;
using machine::Machine;
using machine::TapeSignal;

constexpr auto announcedKey = "tapes/announcedRecording";

TapeId idOf(const TapeSignal& signal) {
    return qHashBits(signal.edges.data(), signal.edges.size() * sizeof(Ticks));
}

/// Whether all that was on the earlier tape is on the later. Recording on may move the last edge.
bool continues(const TapeSignal& later, const TapeSignal& earlier) {
    return !earlier.edges.empty() && later.edges.size() >= earlier.edges.size() &&
           std::equal(earlier.edges.begin(), earlier.edges.end() - 1, later.edges.begin());
}

void changeDecks(const Workbench& workbench, std::function<void(Machine&)> action) {
    workbench.emulator.perform(
        [action = std::move(action)](debug::Session& session) { session.changeTapes(action); });
}

/// The name of its first file, as far as any system allows that in a file's name.
QString fileNameFor(const Cassette& cassette) {
    std::string name = cassette.files.empty() ? "" : cassette.files.front().name();
    std::erase_if(name, [](char c) { return !QChar(QLatin1Char(c)).isLetterOrNumber(); });
    return (name.empty() ? Decks::tr("tape") : QString::fromLatin1(name.c_str()).toLower()) +
           ".wav";
}

}  // namespace

Decks::Decks(const Workbench& workbench)
    : QObject(&workbench.chrome), workbench_(workbench),
      keptFolder_(workbench.profile.dataFolder() + "/recordings") {
    background_.setMaxThreadCount(1);
    labels_[idOf({})] = {tr("New tape"), std::vector<media::TapeFile>()};
    connect(&workbench.emulator, &qt::Emulator::tapeChanged, this, &Decks::follow);
    workbench.chrome.addQuitCheck([this] { return quitAgreed_ = mayLoseAll(); });
    QMetaObject::invokeMethod(this, &Decks::announceKept, Qt::QueuedConnection);
}

Decks::~Decks() {
    for (unsigned deck = 0; quitAgreed_ && deck < machine::deckCount; ++deck)
        dropKeptFile(deck);
    background_.waitForDone();
}

QFileInfoList Decks::keptRecordings() const {
    return QDir(keptFolder_.path())
        .entryInfoList({"*.wav"}, QDir::Files, QDir::Name | QDir::Reversed);
}

void Decks::announceKept() {
    const QString newest = keptRecordings().value(0).fileName();
    if (newest <= workbench_.profile.settings().value(announcedKey).toString())
        return;
    workbench_.profile.settings().setValue(announcedKey, newest);
    // After a crash, the recovery of the sources has just been announced too.
    const QString before = workbench_.chrome.statusBar()->currentMessage();
    workbench_.chrome.say((before.isEmpty() ? before : before + ". ") +
                          tr("A tape that was never saved is under Tape > Kept Recordings"));
}

void Decks::follow(unsigned deck, const std::shared_ptr<const TapeSignal>& signal) {
    Cassette& cassette = decks_[deck].cassette;
    const TapeId id = signal ? idOf(*signal) : 0;
    if (id == cassette.id && !signal == !cassette.signal)
        return;
    const bool grown = signal && cassette.signal && continues(*signal, *cassette.signal);
    if (!grown)
        decks_[deck].keptFile.clear();  // The file stays, as nobody has said that it may go.

    const auto label = labels_.find(id);
    if (!signal) {
        cassette = {};
    } else if (label == labels_.end()) {
        cassette = {signal, id, grown ? cassette.name : tr("New tape"),
                    grown ? cassette.files : std::vector<media::TapeFile>(), true};
        quitAgreed_ = false;
        listAndKeep(deck);
    } else {
        cassette = {signal, id, label->second.name, {}, false};
        if (label->second.files)
            cassette.files = *label->second.files;
        else
            listAndKeep(deck);
    }
    emit changed(deck);
}

void Decks::listAndKeep(unsigned deck) {
    Deck& state = decks_[deck];
    if (state.keptFile.isEmpty())
        state.reports = std::make_shared<std::atomic<int>>();
    if (state.cassette.unsaved && state.keptFile.isEmpty())
        state.keptFile =
            keptFolder_.filePath(QDateTime::currentDateTime().toString("yyyy-MM-dd-HHmmss-zzz") +
                                 QString("-deck%1.wav").arg(deck + 1));
    background_.start([this, deck, report = ++*state.reports, latest = state.reports,
                       signal = state.cassette.signal, id = state.cassette.id,
                       file = state.keptFile, folder = keptFolder_.path()] {
        if (report != *latest)
            return;
        std::optional<Diagnostic> fault;
        try {
            if (!file.isEmpty()) {
                QDir().mkpath(folder);
                media::writeTape(file.toStdString(), *signal);
            }
        } catch (const Error& error) {
            fault = error.diagnostic();
        }
        QMetaObject::invokeMethod(this, [this, deck, id, fault, files = media::filesOn(*signal)] {
            if (fault)
                workbench_.chrome.say(tr("The recording is not protected from a crash: %1")
                                          .arg(QString::fromStdString(fault->message)));
            if (cassette(deck).id != id)
                return;
            decks_[deck].cassette.files = files;
            emit changed(deck);
            if (cassette(deck).unsaved)
                emit recorded(deck);
        });
    });
}

void Decks::dropKeptFile(unsigned deck) {
    if (const QString file = std::exchange(decks_[deck].keptFile, {}); !file.isEmpty())
        background_.start([file] { QFile::remove(file); });
}

void Decks::catchUp() {
    QEventLoop loop;
    workbench_.emulator.ask([](debug::Session&) { return true; }, &loop,
                            [&loop](bool) { loop.quit(); });
    loop.exec(QEventLoop::ExcludeUserInputEvents);
}

bool Decks::mayLose(unsigned deck) {
    catchUp();
    if (!cassette(deck).unsaved)
        return true;
    const int answer = workbench_.chrome.ask(
        tr("Save what has been recorded on the tape in deck %1?").arg(deck + 1), {},
        {tr("&Save..."), tr("&Discard"), tr("Cancel")});
    return answer == 0 ? save(deck) : answer == 1;
}

bool Decks::mayLoseAll() { return mayLose(0) && mayLose(1); }

bool Decks::mayEmpty(unsigned deck) {
    if (!mayLose(deck))
        return false;
    dropKeptFile(deck);
    return true;
}

std::optional<TapeId> Decks::insert(unsigned deck, media::Tape tape, const QString& name) {
    if (!mayEmpty(deck))
        return std::nullopt;
    const TapeId id = idOf(tape.signal);
    if (!tape.signal.edges.empty())
        labels_[id] = {name, std::move(tape.files)};
    changeDecks(workbench_,
                [deck, signal = std::make_shared<TapeSignal>(std::move(tape.signal))](
                    Machine& machine) { machine.insertTape(deck, std::move(*signal)); });
    catchUp();
    return id;
}

void Decks::insertFile(unsigned deck, const QString& path) {
    std::optional<media::Tape> tape = readTape(workbench_.chrome, path);
    if (!tape)
        return;
    const bool restored = tape->restored;
    const QString name = QFileInfo(path).fileName();
    if (insert(deck, std::move(*tape), name))
        workbench_.chrome.say(
            (restored ? tr("%2 is in deck %1, with a fresh signal where it was worn or too fast")
                      : tr("%2 is in deck %1"))
                .arg(deck + 1)
                .arg(name));
}

void Decks::chooseAndInsert(unsigned deck) {
    const QString path =
        workbench_.dialogs.fileToOpen(tr("Insert a Tape in Deck %1").arg(deck + 1), {tapeKind()});
    if (!path.isEmpty())
        insertFile(deck, path);
}

void Decks::insertBlank(unsigned deck) {
    if (mayEmpty(deck))
        changeDecks(workbench_,
                    [deck](Machine& machine) { machine.insertTape(deck, {}, DeckMode::record); });
}

void Decks::eject(unsigned deck) {
    if (mayEmpty(deck))
        changeDecks(workbench_, [deck](Machine& machine) { machine.ejectTape(deck); });
}

bool Decks::makeWayFor(const Machine& other, const QString& name) {
    if (!mayLoseAll())
        return false;
    for (unsigned deck = 0; deck < machine::deckCount; ++deck) {
        dropKeptFile(deck);
        labels_.try_emplace(idOf(other.tape(deck)), Label{tr("From %1").arg(name), std::nullopt});
    }
    return true;
}

bool Decks::save(unsigned deck) {
    const QString path = workbench_.dialogs.fileToSave(
        tr("Save the Tape in Deck %1").arg(deck + 1), fileNameFor(cassette(deck)),
        {{tr("Cassette sound"), {"wav"}}, {tr("Cassette files"), {"dai"}}});
    if (path.isEmpty())
        return false;
    catchUp();
    const Cassette saved = cassette(deck);
    const QString name = QFileInfo(path).fileName();
    if (!saved.signal || !workbench_.chrome.attempt([&] {
            doLongWork(workbench_.chrome, tr("Writing %1").arg(name), [&](const media::Progress&) {
                media::writeTape(path.toStdString(), *saved.signal);
            });
        }))
        return false;

    labels_[saved.id] = {name, std::nullopt};
    if (Cassette& now = decks_[deck].cassette; now.id == saved.id) {
        now.name = name;
        now.unsaved = false;
        dropKeptFile(deck);
        emit changed(deck);
    }
    workbench_.chrome.say(tr("Saved %1").arg(QDir::toNativeSeparators(path)));
    return true;
}

void Decks::windTo(unsigned deck, double seconds) {
    changeDecks(workbench_, [deck, seconds](Machine& machine) {
        machine.cueTape(deck, static_cast<Ticks>(seconds * ticksPerSecond), DeckMode::play);
    });
}

void Decks::setRecording(unsigned deck, bool recording) {
    changeDecks(workbench_, [deck, recording](Machine& machine) {
        machine.cueTape(deck, never, recording ? DeckMode::record : DeckMode::play);
    });
}

FileKind Decks::tapeKind() { return {tr("Tapes"), {"wav", "flac", "dai"}}; }

}  // namespace dai::app
