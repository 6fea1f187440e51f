#include "app/documents/opener.h"
#include "app/machine/fittings.h"
#include "common/files.h"
#include "emulator/debug/session.h"
#include "emulator/media/audio_file.h"
#include "emulator/media/screenshot.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/host_keyboard.h"
#include "emulator/qt/screen_widget.h"
#include "tests/app/support/test_window.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QDockWidget>
#include <QPlainTextEdit>
#include <QProcess>
#include <QStandardPaths>
#include <QStatusBar>
#include <QTest>

using namespace dai;
using namespace dai::test;
using machine::Key;

namespace {

bool isDown(const TestWindow& w, std::string_view name) {
    return w.frame().state.devices.controls.keys.isDown(machine::keyNamed(name).value());
}

/// As a keyboard with any layout sends it.
void sendKey(TestWindow& w, QEvent::Type type, int key, quint32 scanCode, const QString& text,
             Qt::KeyboardModifiers modifiers = {}) {
    QKeyEvent event(type, key, modifiers, scanCode, 0, 0, text);
    QApplication::sendEvent(&w.bench().screen, &event);
}

void run(TestWindow& w, std::string_view source) {
    w.openCopy("test.bas", source);
    w.trigger("run/run");
}

QString said(TestWindow& w) { return w.window().statusBar()->currentMessage(); }

}  // namespace

class MachineTest : public QObject {
    Q_OBJECT
private slots:
    void speedSetsTheTimeThatAFrameCovers() {
        TestWindow w;
        for (const int percent : {10, 400}) {
            w.trigger(QString("machine/speed%1").arg(percent));
            w.settle();
            // Whatever the host's load, there is as much sound as real time.
            const qt::FramePointer first = w.bench().emulator.frame();
            double samples = 0;
            const QObject watch;
            connect(&w.bench().emulator, &qt::Emulator::frameReady, &watch,
                    [&](const qt::FramePointer& frame) {
                        samples += frame->sound.stereo.size() / 2.0;
                    });
            QVERIFY(eventually([&] { return samples > 9000; }));
            const double emulated = 1.0 * (w.frame().state.now - first->state.now) / ticksPerSecond;
            QCOMPARE(qRound(100 * emulated / (samples / machine::defaultSampleRate) / 10) * 10,
                     percent);
        }
    }

    void warpLastsWhileItsKeyIsHeld() {
        TestWindow w;
        const QAction& warp = w.find<QAction>("machine/warp");
        QTest::keyPress(&w.editor(), Qt::Key_F7);
        QVERIFY(warp.isChecked());
        QVERIFY(eventually([&] { return w.frame().state.frame > 40 * machine::framesPerSecond; }));
        QTest::keyRelease(&w.editor(), Qt::Key_F7);
        QVERIFY(!warp.isChecked());
        QVERIFY(eventually([&] { return !w.frame().sound.stereo.empty(); }));
    }

    void frameStepGoesOneFrame() {
        TestWindow w;
        w.press(Qt::Key_F7, Qt::ShiftModifier);
        QVERIFY(eventually([&] { return w.frame().paused(); }));
        const auto frame = w.frame().state.frame;
        w.press(Qt::Key_F7, Qt::ShiftModifier);
        w.settle();
        QVERIFY(w.frame().paused());
        QCOMPARE(w.frame().state.frame, frame + 1);
    }

    void screenLeavesItsDockAndComesBack() {
        TestWindow w;
        qt::ScreenWidget& screen = w.bench().screen;
        w.trigger("machine/ownWindow");
        QVERIFY(screen.window() != &w.window());
        w.trigger("machine/ownWindow");
        QCOMPARE(screen.window(), &w.window());

        w.trigger("machine/fullScreen");
        QVERIFY(eventually([&] { return screen.window()->isFullScreen() && screen.hasFocus(); }));
        w.type("PRINT 6*7\n");
        QVERIFY(w.shows(" 42"));
        w.press(Qt::Key_Return, Qt::AltModifier);
        QCOMPARE(screen.window(), &w.window());
        QVERIFY(screen.isVisible());
    }

    void scanLinesDarkenThePicture() {
        TestWindow w;
        qt::ScreenWidget& screen = w.bench().screen;
        const auto light = [&] {
            const QImage image = screen.grab(screen.pictureRect()).toImage();
            return qGray(image.scaled(1, 1, {}, Qt::SmoothTransformation).pixel(0, 0));
        };
        w.settle();
        const int plain = light();
        w.trigger("machine/scanLines");
        QVERIFY(light() < plain * 9 / 10 && light() > plain / 2);
    }

    void pasteAndCopies() {
        TestWindow w;
        w.press(Qt::Key_F6);
        QApplication::clipboard()->setText("10 PRINT \"a{é}\";6*7\r\nRUN\r\n");
        w.press(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(w.shows("a{} 42"));
        QVERIFY(said(w).contains("lacks"));
        QVERIFY(!w.editor().isUnsaved());

        w.trigger("machine/copyText");
        QVERIFY(QApplication::clipboard()->text().contains("a{} 42"));
        w.trigger("machine/copyScreenshot");
        const QSize size(media::screenshotWidth, media::screenshotHeight);
        QCOMPARE(QApplication::clipboard()->image().size(), size);
        const ChooseFile file(w.path("shot.png"));
        w.trigger("machine/saveScreenshot");
        QCOMPARE(QImage(w.path("shot.png")).size(), size);
        QVERIFY(w.bench().screen.actions().contains(&w.find<QAction>("machine/copyText")));
    }

    void recordsSoundWithItsPitchAndSide() {
        TestWindow w;
        w.openCopy("tone.bas", "10 ENVELOPE 0 15:SOUND 2 0 15 0 2000:WAIT TIME 5");
        QVERIFY(w.runToEnd());
        const ChooseFile file(w.path("sound.wav"));
        w.trigger("machine/recordSound");
        const auto start = w.frame().state.frame;
        QVERIFY(eventually([&] { return w.frame().state.frame > start + 25; }));
        QVERIFY(w.window().mayQuit());

        media::AudioReader wav(w.path("sound.wav").toStdString());
        const auto samples = wav.read();
        int rises = 0;
        for (std::size_t at = 2; at < samples.size(); at += 2) {
            QVERIFY(std::abs(samples[at]) < 0.001);
            rises += samples[at - 1] < 0 && samples[at + 1] >= 0;
        }
        QVERIFY(wav.frames() > wav.sampleRate() / 2);
        QVERIFY(std::abs(1.0 * rises * wav.sampleRate() / wav.frames() - 1000) < 4);
    }

    void outlivesItsAudioDevice() {
        if (QStandardPaths::findExecutable("pulseaudio").isEmpty())
            QSKIP("PulseAudio is not installed");
        const QTemporaryDir folder;
        QProcess server;
        server.setEnvironment({"HOME=" + folder.path(), "XDG_RUNTIME_DIR=" + folder.path()});
        server.start("pulseaudio",
                     {"-n", "--exit-idle-time=-1", "--disable-shm", "-L", "module-null-sink", "-L",
                      "module-native-protocol-unix auth-anonymous=1 auth-cookie-enabled=0"});
        qputenv("PULSE_SERVER", "unix:" + folder.filePath("pulse/native").toUtf8());
        const auto tell = [](const QStringList& command) {
            QProcess control;
            control.start("pactl", command);
            return control.waitForFinished() && control.exitCode() == 0;
        };
        QVERIFY(eventually([&] { return tell({"info"}); }));

        TestWindow w;
        std::optional<bool> available;
        const QObject watch;
        connect(&w.bench().emulator, &qt::Emulator::audioAvailabilityChanged, &watch,
                [&](bool now) { available = now; });
        w.bench().emulator.enableAudio();
        QVERIFY(eventually([&] { return available == true; }));
        QVERIFY(tell({"unload-module", "module-null-sink"}));
        QVERIFY(eventually([&] { return available == false; }));
        QVERIFY(w.find<QWidget>("status/audio").isVisible());
        QVERIFY(tell({"load-module", "module-null-sink", "sink_name=another"}));
        QVERIFY(eventually([&] { return available == true; }));
        server.kill();
        QVERIFY(server.waitForFinished() && eventually([&] { return available == false; }));
        w.bench().keyboard.paste("PRINT 6*7\n");
        QVERIFY(w.shows(" 42"));
    }

    void charactersArriveFromAnyLayout() {
        TestWindow w;
        w.press(Qt::Key_F6);
        const auto stroke = [&](int key, quint32 scanCode, const QString& text,
                                Qt::KeyboardModifiers modifiers = {}) {
            sendKey(w, QEvent::KeyPress, key, scanCode, text, modifiers);
            sendKey(w, QEvent::KeyRelease, key, scanCode, {});
        };
        stroke(Qt::Key_A, 16, "a");
        QVERIFY(said(w).contains("capitals"));
        stroke(Qt::Key_1, 2, "1", Qt::ShiftModifier);
        stroke(Qt::Key_NumberSign, 4, "#", Qt::GroupSwitchModifier);
        stroke(Qt::Key_At, 11, "@", Qt::ControlModifier | Qt::AltModifier);
        stroke(Qt::Key_Eacute, 3, "é");
        QVERIFY(said(w).contains("lacks"));
        QInputMethodEvent deadKey;
        deadKey.setCommitString("^");
        QApplication::sendEvent(&w.bench().screen, &deadKey);
        w.trigger("machine/capitals");
        stroke(Qt::Key_B, 48, "b");
        stroke(Qt::Key_C, 46, "C");  // With Caps Lock.
        stroke(Qt::Key_D, 32, "D", Qt::ShiftModifier);
        QVERIFY(w.shows("*a1#@^BCd"));
    }

    void keysByPositionAreHeldUntilTheFocusGoes() {
        TestWindow w;
        w.trigger("machine/keysByPosition");
        w.press(Qt::Key_F6);
        sendKey(w, QEvent::KeyPress, Qt::Key_Shift, 42, {});
        sendKey(w, QEvent::KeyPress, Qt::Key_Shift, 54, {});
        sendKey(w, QEvent::KeyRelease, Qt::Key_Shift, 42, {});
        sendKey(w, QEvent::KeyPress, Qt::Key_A, 16, "a");
        QVERIFY(w.shows("*q"));
        QVERIFY(isDown(w, "Q") && isDown(w, "SHIFT"));
        w.press(Qt::Key_F6);
        QVERIFY(eventually(
            [&] { return w.frame().state.devices.controls.keys == machine::KeyMatrix(); }));
    }

    void keyShowsWithinThreeFrames() {
        TestWindow w;
        w.trigger("machine/capitals");
        w.trigger("machine/speed2");
        w.press(Qt::Key_F6);
        // The machine stands at the end of a frame, as it does between frames at its usual speed.
        const auto runFrames = [&](int count, bool resume) {
            w.bench().emulator.perform([count, resume](debug::Session& session) {
                const machine::MachineState& state = session.machine().state();
                session.resume();
                for (int left = count; left > 0; --left)
                    session.advance(state.frameEnd() - state.now);
                if (!resume)
                    session.pause();
            });
        };
        QString typed = "*";
        for (int wait = 8; wait < 16; ++wait) {
            runFrames(wait, true);
            w.type("x");
            runFrames(3, false);
            w.settle();
            QVERIFY(w.screenText().contains(typed += 'X'));
        }
    }

    void keyboardOnScreenTypesAndLightsUp() {
        TestWindow w;
        w.trigger("machine/keyboard");
        const auto cap = [&](std::string_view name) {
            return &w.find<QAbstractButton>("key/" + QString::fromStdString(std::string(name)));
        };
        for (Byte number = 0; number < machine::keyCount; ++number)
            QVERIFY(cap(machine::nameOf(Key{number}))->isVisible());
        for (const char* name : {"A", "B", "DEL", "SHIFT", "2", "SHIFT", "2"})
            QTest::mouseClick(cap(name), Qt::LeftButton);
        QVERIFY(w.shows("*A\"2"));
        QVERIFY(w.bench().screen.hasFocus());
        QTest::keyPress(&w.bench().screen, Qt::Key_Escape);
        QVERIFY(eventually([&] { return cap("BREAK")->property("lit").toBool(); }));
    }

    void paddlesFollowMouseAndKeys() {
        TestWindow w;
        qt::ScreenWidget& screen = w.bench().screen;
        w.trigger("machine/paddle2Arrows");
        run(w, "10 WAIT MEM #FD00,#30\n20 FOR I%=0 TO 5:PRINT PDL(I%);:NEXT");
        screen.setFocus();
        QTest::mousePress(&screen, Qt::LeftButton, {}, screen.pictureRect().topRight());
        QWheelEvent wheel({}, {}, {}, {0, 240}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&screen, &wheel);
        QTest::keyPress(&screen, Qt::Key_Left);
        QTest::keyPress(&screen, Qt::Key_PageUp);
        const auto controls = [&] { return w.frame().state.devices.controls; };
        QVERIFY(
            eventually([&] { return controls().paddles[3] == 0 && controls().paddles[5] == 255; }));
        QTest::keyPress(&screen, Qt::Key_End);
        QVERIFY(w.shows(" 255 255 16 0 128 255"));
        w.editor().setFocus();
        QVERIFY(eventually([&] { return !controls().buttons[0] && !controls().buttons[1]; }));
    }

    void serialGoesBothWays() {
        TestWindow w;
        const ChooseFile capture(w.path("out.txt"));
        w.trigger("serial/capture");
        w.trigger("serial/asKeyboard");
        w.trigger("serial/console");
        auto& console = w.find<QPlainTextEdit>("serial/console");
        QTest::keyClicks(&console, "PRINT 6*7");
        QTest::keyClick(&console, Qt::Key_Return);
        QVERIFY(eventually([&] { return console.toPlainText().contains("\n 42"); }));

        const std::string rule(50, '-');
        writeFile(w.path("in.bas").toStdString(),
                  asBytes("10 PRINT \"" + rule + "\";\r\n20 PRINT 5*5\r\nRUN\r\n"));
        const ChooseFile text(w.path("in.bas"));
        w.trigger("serial/sendText");
        QVERIFY(w.shows(QString::fromStdString(rule) + " 25"));
        QVERIFY(eventually([&] {
            const Bytes bytes = readFile(w.path("out.txt").toStdString(), 9999);
            return asText(bytes).find("- 25.0\r\n") != std::string::npos;
        }));
    }

    void optionsAreFittedAndRemembered() {
        TestWindow w;
        w.trigger("machine/mathChip");
        w.trigger("machine/waitStates");
        constexpr machine::Options wanted{.waitStates = false, .mathChip = true};
        w.openCopy("root.bas", "10 PRINT SQR(81)");
        QVERIFY(w.runToEnd() && w.shows(" 9.0"));
        QVERIFY(w.frame().state.options == wanted);
        QVERIFY(app::rememberedOptions(w.bench().profile) == wanted);
    }

    void firmwareIsChosenRememberedAndMayGo() {
        TestWindow w;
        machine::Firmware other = *media::openFirmware();
        other.font[0] ^= 1;
        media::exportFirmware(other, w.path("set.zip").toStdString());
        const ChooseFile file(w.path("set.zip"));
        w.trigger("machine/firmwareFile");
        w.settle();
        QVERIFY(w.frame().firmware->font == other.font);

        writeFile(w.path("dead.rom").toStdString(), Bytes(other.rom.size(), 0x76));
        const Answer refusal("OK");
        QVERIFY(!w.bench().opener.open(w.path("dead.rom")));
        QVERIFY(refusal.question.contains("dead.rom"));
        QVERIFY(app::rememberedFirmware(w.bench().profile).firmware->font == other.font);

        QVERIFY(QFile::remove(w.path("set.zip")));
        const auto [fallback, excuse] = app::rememberedFirmware(w.bench().profile);
        QVERIFY(fallback == media::openFirmware() && excuse.contains("set.zip"));
        w.trigger("machine/openFirmware");
        w.settle();
        QVERIFY(w.frame().firmware == media::openFirmware());
        QVERIFY(app::rememberedFirmware(w.bench().profile).excuse.isEmpty());
    }
};

QTEST_MAIN(MachineTest)
#include "machine_test.moc"
