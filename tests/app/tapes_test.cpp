#include "app/documents/opener.h"
#include "app/running/problems.h"
#include "app/shell/links.h"
#include "app/tapes/decks.h"
#include "app/tapes/long_work.h"
#include "common/files.h"
#include "editor/editor_tabs.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/host_keyboard.h"
#include "emulator/qt/screen_widget.h"
#include "program/program.h"
#include "tests/app/support/test_window.h"
#include "tests/support/paths.h"

#include <QApplication>
#include <QLabel>
#include <QMenu>
#include <QMimeData>
#include <QProgressDialog>
#include <QPushButton>
#include <QSlider>
#include <QTest>
#include <QTimer>
#include <QTreeWidget>

using namespace dai;
using namespace dai::test;
using media::TapeFile;

namespace {

TapeFile programOf(std::string_view name, const std::string& source, const Bytes& hidden = {}) {
    basic::Image image =
        program::build({{"p.bas"}}, {.reader = [&](const std::string&) { return source; }})
            .load.basic->image;
    image.symbols.insert(image.symbols.end(), hidden.begin(), hidden.end());
    return media::programFile(name, image.code, image.symbols);
}

QString tapeOf(TestWindow& w, const QString& name, const std::vector<TapeFile>& files) {
    media::writeTapeFiles(w.path(name).toStdString(), files);
    return w.path(name);
}

app::Decks& decksOf(TestWindow& w) { return w.find<app::Decks>(); }

/// Waits for the button to be on offer, and presses it.
bool press(QWidget& parent, const QString& caption) {
    return eventually([&] {
        return std::ranges::any_of(parent.findChildren<QPushButton*>(), [&](QPushButton* button) {
            const bool found =
                button->text() == caption && button->isVisible() && button->isEnabled();
            if (found)
                button->click();
            return found;
        });
    });
}

bool record(TestWindow& w, const QString& name, std::size_t filesAfter = 1) {
    w.bench().keyboard.paste(QString("NEW\n10 PRINT \"IN \";\"%1\"\nSAVE \"%1\"\n ").arg(name));
    return eventually([&] {
        const auto& files = decksOf(w).cassette(0).files;
        return files.size() == filesAfter && files.back().intact() &&
               !w.frame().state.devices.decks[0].motor;
    });
}

QStringList namesOn(const QString& path) {
    QStringList names;
    for (const TapeFile& file : media::readTapeFiles(path.toStdString()))
        names << QString::fromStdString(file.name());
    return names;
}

void dropOn(TestWindow& w, const QWidget& target, const QString& path) {
    QMimeData files;
    files.setUrls({QUrl::fromLocalFile(path)});
    const QPoint place = target.mapTo(&w.window(), target.rect().center());
    QDragEnterEvent enter(place, Qt::CopyAction, &files, Qt::LeftButton, {});
    QDropEvent drop(place, Qt::CopyAction, &files, Qt::LeftButton, {});
    QApplication::sendEvent(w.window().windowHandle(), &enter);
    QApplication::sendEvent(w.window().windowHandle(), &drop);
}

/// LXI H,#5000; INR M; RET
const Bytes countingCode{0x21, 0x00, 0x50, 0x34, 0xC9};

}  // namespace

class TapesTest : public QObject {
    Q_OBJECT
private slots:
    void untouchedTextRunsTheTapesOwnBytes() {
        TestWindow w;
        const TapeFile file =
            programOf("GAME", "10 PRINT \"LAST\";PEEK(PEEK(#2A3)+256*PEEK(#2A4)-1)", {7, 77});
        QVERIFY(w.bench().opener.open(tapeOf(w, "game.wav", {file})));
        QCOMPARE(w.editor().title(), "game.bas");
        QVERIFY(!w.bench().problems.all().empty());
        QVERIFY(w.runToEnd() && w.shows("LAST 77"));
        w.editor().append("20 REM\n");
        QVERIFY(w.runToEnd() && w.shows("LAST 0"));
        QVERIFY(decksOf(w).keptRecordings().isEmpty());
    }

    void droppedTapeOpensAndSaysWhatIsDamaged() {
        TestWindow w;
        dropOn(w, w.bench().screen,
               QString::fromStdString(sourcePath("tests/conformance/tapes/damaged.wav")));
        QVERIFY(eventually([&] { return w.editor().title() == "damaged.bas"; }));
        QVERIFY(std::ranges::any_of(w.bench().problems.all(), [](const Diagnostic& problem) {
            return problem.message.starts_with(
                "program \"SUM\" is damaged in its program block at");
        }));
        QVERIFY(w.runToEnd() && w.shows("GOOD"));

        // A deck takes a tape and opens nothing, and leaves other files to the window.
        const auto& secondDeck = w.find<QTreeWidget>("tape/files2");
        dropOn(w, secondDeck, tapeOf(w, "one.dai", {programOf("ONE", "10 END")}));
        QVERIFY(eventually([&] { return decksOf(w).cassette(1).name == "one.dai"; }));
        QCOMPARE(w.editor().title(), "damaged.bas");
        writeFile(w.path("text.bas").toStdString(), asBytes("10 END"));
        dropOn(w, secondDeck, w.path("text.bas"));
        QVERIFY(eventually([&] { return w.editor().title() == "text.bas"; }));
    }

    void programFromATapeLoadsWhatFollowsIt() {
        TestWindow w;
        QVERIFY(w.bench().opener.open(tapeOf(
            w, "two.dai", {programOf("ONE", "10 LOAD"), programOf("TWO", "10 PRINT \"SECOND\"")})));
        for (int run = 0; run < 2; ++run) {
            w.trigger("run/run");
            w.settle();
            QVERIFY(w.shows("SECOND"));
        }
        decksOf(w).windTo(0, decksOf(w).cassette(0).files[0].end);
        const auto& list = w.find<QTreeWidget>("tape/files1");
        QVERIFY(eventually([&] { return list.topLevelItem(1)->font(0).bold(); }));
    }

    void machineCodeIsInMemoryAndReadyToRun_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<int>("address");
        QTest::newRow("tape") << "code.dai" << 0x4000;
        QTest::newRow("binary") << "code.bin" << 0x0300;
        QTest::newRow("hex") << "code.hex" << 0x4000;
    }
    void machineCodeIsInMemoryAndReadyToRun() {
        QFETCH(QString, name);
        QFETCH(int, address);
        TestWindow w;
        tapeOf(w, "code.dai", {media::memoryFile("CODE", 0x4000, countingCode)});
        writeFile(w.path("code.bin").toStdString(), countingCode);
        writeFile(w.path("code.hex").toStdString(),
                  asBytes(":0540000021005034C94D\r\n:00000001FF\r\n"));
        int shown = 0;
        connect(&w.bench().links, &app::Links::disassemblyWanted, this,
                [&](Address at) { shown = at; });
        QVERIFY(w.bench().opener.open(w.path(name)));
        w.settle();
        QCOMPARE(shown, address);
        QCOMPARE(w.frame().peek(static_cast<Address>(address + 3)), 0x34);
        QVERIFY(w.editor().text().contains("INR"));
        QVERIFY(w.runToEnd());
        QCOMPARE(w.frame().peek(0x5000), 1);
    }

    void loadWithNoTapeGetsAnOffer() {
        TestWindow w;
        auto& offer = w.find<QWidget>("tape/offer");
        w.bench().keyboard.paste("LOAD\nRUN\n");
        const ChooseFile file(tapeOf(w, "one.wav", {programOf("ONE", "10 PRINT 6*7")}));
        QVERIFY(press(offer, "Choose a Tape..."));
        QVERIFY(w.shows(" 42"));
        QVERIFY(!offer.isVisible());
        w.bench().keyboard.paste("LOAD \"NONE\"\n");
        QVERIFY(press(offer, "Stop"));
        QVERIFY(eventually([&] { return !offer.isVisible() && !w.frame().busy; }));
    }

    void customLoaderGetsTheOfferTheSignalAndWarp() {
        TestWindow w;
        machine::TapeSignal signal;
        for (int pulse = 0; pulse < 40'000; ++pulse) {
            signal.append(false, 600);
            signal.append(true, pulse % 10 == 5 ? 1200 : 400);
        }
        media::writeTape(w.path("own.wav").toStdString(), signal);
        w.openCopy("loader.asm", R"(
        DI
        MVI  A,20H      ; The first deck's motor.
        STA  0FD06H
        LXI  D,30000
        LXI  H,0        ; Counts the long pulses.
gap:    LDA  0FD00H
        ORA  A
        JP   gap
        MVI  C,0
pulse:  INR  C
        LDA  0FD00H
        ORA  A
        JM   pulse
        MOV  A,C
        CPI  12
        JC   next
        INX  H
next:   DCX  D
        MOV  A,D
        ORA  E
        JNZ  gap
        SHLD 5000H
        LDA  40H
        STA  0FD06H
        EI
        RET)");
        w.trigger("run/run");
        const ChooseFile file(w.path("own.wav"));
        QVERIFY(press(w.find<QWidget>("tape/offer"), "Choose a Tape..."));
        // Sound is made only at the usual speed, and the tape takes 16 seconds.
        std::size_t heard = 0;
        const QObject watch;
        connect(&w.bench().emulator, &qt::Emulator::frameReady, &watch,
                [&](const qt::FramePointer& frame) { heard += frame->sound.sources[0].size(); });
        QVERIFY(eventually([&] { return w.frame().peekWord(0x5000) == 3000; }));
        QVERIFY(heard < 8 * machine::defaultSampleRate);
    }

    void saveWithNoTapeIsRecordedAndOffered() {
        TestWindow w;
        QVERIFY(record(w, "A") && record(w, "B", 2));
        QCOMPARE(decksOf(w).keptRecordings().size(), 1);
        auto& offer = w.find<QWidget>("tape/offer");
        const ChooseFile file(w.path("mine.wav"));
        QVERIFY(press(offer, "Save Tape..."));
        QCOMPARE(namesOn(w.path("mine.wav")), QStringList({"A", "B"}));
        QVERIFY(eventually([&] { return decksOf(w).keptRecordings().isEmpty(); }));
        QVERIFY(w.window().mayQuit());

        w.bench().keyboard.paste("LOAD \"A\"\nRUN\n");
        QVERIFY(press(offer, "Rewind"));
        QVERIFY(w.shows("IN A"));
    }

    void theNoteGoesAtAKeyAndLoadRecordsNothing() {
        TestWindow w;
        QVERIFY(record(w, "A"));
        auto& offer = w.find<QWidget>("tape/offer");
        QVERIFY(eventually([&] { return offer.isVisible(); }));
        w.press(Qt::Key_F6);
        w.type("L");
        QVERIFY(!offer.isVisible());
        w.type("OAD\n");
        QVERIFY(eventually([&] { return w.frame().tape.wantsTapeToRead(); }));
        QCOMPARE(w.frame().state.devices.decks[0].mode, machine::DeckMode::play);
    }

    void recordingIsNotLost() {
        TestWindow w;
        const ChooseFile snapshot(w.path("empty.daisnap"));
        w.trigger("machine/saveSnapshot");
        QVERIFY(eventually([&] { return QFile::exists(w.path("empty.daisnap")); }));
        QVERIFY(record(w, "A"));
        const QString other = tapeOf(w, "other.dai", {programOf("X", "10 END")});
        const std::vector<std::function<void()>> threats{
            [&] { w.trigger("tape/eject1"); }, [&] { w.trigger("tape/new1"); },
            [&] { w.window().close(); }, [&] { w.bench().opener.open(w.path("empty.daisnap")); },
            [&] { w.bench().opener.open(other); }};
        for (const auto& threat : threats) {
            const Answer answer("Cancel");
            threat();
            QVERIFY(answer.question.contains("recorded"));
        }
        for (const char* command : {"run/run", "machine/mathChip", "machine/reset"})
            w.trigger(command);
        w.settle();
        QVERIFY(w.window().isVisible() && decksOf(w).cassette(0).unsaved);
        QCOMPARE(media::filesOn(*decksOf(w).cassette(0).signal).at(0).name(), "A");

        const Answer discard("Discard");
        w.trigger("tape/eject1");
        QVERIFY(eventually([&] {
            return !decksOf(w).cassette(0).signal && decksOf(w).keptRecordings().isEmpty();
        }));
    }

    void recordingOutlivesACrash() {
        const QTemporaryDir profile;
        {
            TestWindow neverClosed({}, profile.path());
            QVERIFY(record(neverClosed, "A"));
        }
        TestWindow w({}, profile.path());
        w.find<QMenu>("tape/kept").actions().first()->trigger();
        w.bench().keyboard.paste("LOAD\nRUN\n");
        QVERIFY(w.shows("IN A"));
    }

    void panelListsWindsAndOpens() {
        TestWindow w;
        TapeFile damaged = programOf("<b>BAD", "10 END");
        damaged.blocks[1].state = media::BlockState::badData;
        const ChooseFile file(
            tapeOf(w, "mix.wav",
                   {programOf("P", "10 PRINT 111"), damaged, programOf("P", "10 PRINT 222*2")}));
        w.trigger("tape/insert2");
        w.trigger("view/tapes");
        QVERIFY(eventually([&] { return w.window().findChild<QTreeWidget*>("tape/files2"); }));
        auto& list = w.find<QTreeWidget>("tape/files2");
        QCOMPARE(list.topLevelItemCount(), 3);
        QCOMPARE(list.topLevelItem(1)->text(1), "damaged");
        QCOMPARE(w.find<QLabel>("tape/title2").text(), "Deck 2: mix.wav");

        list.setCurrentItem(list.topLevelItem(2));
        QVERIFY(press(*list.parentWidget(), "Wind to File"));
        w.bench().keyboard.paste("POKE #13D,#20\nLOAD\nRUN\n");
        QVERIFY(w.shows(" 444"));
        auto& place = w.find<QSlider>("tape/place2");
        QVERIFY(place.value() > place.maximum() * 3 / 4);
        place.setValue(10);
        w.settle();
        QCOMPARE(w.frame().state.devices.decks[1].position, ticksPerSecond);
        QTest::mouseClick(&place, Qt::LeftButton);
        w.settle();
        QVERIFY(std::abs(place.value() - place.maximum() / 2) <= 2);
        w.trigger("tape/rewind2");
        QVERIFY(eventually([&] { return place.value() == 0; }));
        QVERIFY(press(*list.parentWidget(), "Open in Editor"));
        QVERIFY(w.editor().text().contains("222"));
        w.trigger("tape/eject2");
        QVERIFY(eventually([&] { return list.topLevelItemCount() == 0; }));
    }

    void longWorkShowsProgressAndCanBeCancelled() {
        QWidget parent;
        QTimer user;
        connect(&user, &QTimer::timeout, [] {
            auto* dialog = qobject_cast<QProgressDialog*>(QApplication::activeModalWidget());
            if (dialog && dialog->value() == 50)
                dialog->findChild<QPushButton*>()->click();
        });
        user.start(10);
        QVERIFY(!app::doLongWork(parent, "Reading", [](const media::Progress& progress) {
            for (;; QThread::msleep(5))
                progress(0.5);
        }));
    }

    void snapshotBringsBackMachineAndTapes() {
        TestWindow w;
        QVERIFY(w.bench().opener.open(tapeOf(w, "one.dai", {programOf("ONE", "10 A%=1234")})));
        QVERIFY(w.runToEnd());
        const QString path = w.path("machine.daisnap");
        const ChooseFile file(path);
        w.trigger("machine/saveSnapshot");
        QVERIFY(eventually([&] { return QFile::exists(path); }));
        w.trigger("tape/eject1");
        w.trigger("machine/mathChip");
        w.settle();

        Bytes bytes = readFile(path.toStdString(), 1U << 20U);
        bytes.pop_back();
        writeFile(w.path("cut.daisnap").toStdString(), bytes);
        const Answer refusal("OK");
        QVERIFY(!w.bench().opener.open(w.path("cut.daisnap")));
        QVERIFY(refusal.question.contains("cut.daisnap") && w.frame().state.options.mathChip);

        QVERIFY(w.bench().opener.open(path));
        w.bench().keyboard.paste("PRINT A%*2\n");
        QVERIFY(w.shows(" 2468"));
        QVERIFY(!w.find<QAction>("machine/mathChip").isChecked());
        QCOMPARE(decksOf(w).cassette(0).files.at(0).name(), "ONE");
        QVERIFY(!decksOf(w).cassette(0).unsaved);

        const TestWindow fromCommandLine({path});
        fromCommandLine.bench().keyboard.paste("PRINT A%*3\n");
        QVERIFY(fromCommandLine.shows(" 3702"));
    }
};

QTEST_MAIN(TapesTest)
#include "tapes_test.moc"
