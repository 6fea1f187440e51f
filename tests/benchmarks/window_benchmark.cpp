// For scripts/benchmark: window-benchmark BUSY.bas takes the real window through some stages. After
// each it prints a figure, and waits for a line of input, so that its memory can be read.
#include "app/documents/documents.h"
#include "app/main_window.h"
#include "app/shell/profile.h"
#include "common/text_file.h"
#include "emulator/media/firmware_files.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/screen_widget.h"
#include "tests/benchmarks/large_sources.h"

#include <QAction>
#include <QApplication>
#include <QDockWidget>
#include <QElapsedTimer>
#include <QTemporaryDir>
#include <QTest>

#include <algorithm>

using namespace dai;

namespace {

class Stages {
public:
    explicit Stages(app::MainWindow& window) : window_(window), bench_(window.workbench()) {}

    /// The window has been painted, and the machine's thread has sent a frame.
    double start() {
        window_.show();
        window_.openAtStart({});
        if (!QTest::qWaitForWindowExposed(&window_))
            qFatal("The window did not appear");
        awaitFrames(1);
        window_.repaint();
        return 0;
    }

    /// The median count of frames until the beam has drawn a typed letter.
    double keyToPicture() {
        window_.activateWindow();
        bench_.screen.setFocus();
        return medianOf([this] {
            awaitFrames(10);
            const std::int64_t pressed = state().frame;
            const std::string before = machine::screenText(state().ram);
            QTest::keyPress(&bench_.screen, 'A');
            await([&] {
                const qt::Frame& frame = *bench_.emulator.frame();
                return machine::screenText(state().ram) != before &&
                       *frame.picture == machine::drawPicture(state().ram, frame.firmware->font,
                                                              state().colourRegisters);
            });
            QTest::keyRelease(&bench_.screen, 'A');
            return static_cast<double>(state().frame - pressed);
        });
    }

    /// Milliseconds until the window has the first statement's output.
    double runToOutput() {
        bench_.documents.openCopy("large.bas", test::makeBasic(30 * 1024));
        return medianOf([this] {
            awaitFrames(25);
            bool printed = false;
            const QObject watch;
            QObject::connect(&bench_.emulator, &qt::Emulator::printed, &watch,
                             [&printed] { printed = true; });
            QElapsedTimer timer;
            timer.start();
            window_.action("run/run").trigger();
            await([&] { return printed; });
            return static_cast<double>(timer.nsecsElapsed()) / 1e6;
        });
    }

    void launch(const std::string& path) {
        bench_.documents.openCopy("busy.bas", readSource(path));
        window_.action("run/run").trigger();
        awaitFrames(25);
        bench_.emulator.setWarp(true);
    }

    double emulateMinutes(int minutes) {
        awaitFrames(minutes * 60 * machine::framesPerSecond);
        if (!bench_.emulator.frame()->busy)
            qFatal("The busy program has stopped");
        return minutes;
    }

    /// Frames that the window takes in a second, with each inspector in a window of its own.
    double framesWithAllInspectors() {
        constexpr int seconds = 5;
        bench_.emulator.setWarp(false);
        for (int index = 0; const char* name : {"memory", "pointers", "screenMode", "sound",
                                                "devices", "cpu", "variables"}) {
            auto& dock = *window_.findChild<QDockWidget*>(name);
            dock.setFloating(true);
            dock.setGeometry(100 * index, 50 * index, 650, 420);
            dock.show();
            ++index;
        }
        awaitFrames(machine::framesPerSecond);
        int frames = 0;
        const QObject watch;
        QObject::connect(&bench_.emulator, &qt::Emulator::frameReady, &watch,
                         [&frames] { ++frames; });
        await([end = QDeadlineTimer(1000 * seconds)] { return end.hasExpired(); });
        return static_cast<double>(frames) / seconds;
    }

private:
    [[nodiscard]] const machine::MachineState& state() const {
        return bench_.emulator.frame()->state;
    }

    /// QTest's own waiting sleeps for 10 ms at a time.
    static void await(const std::function<bool()>& condition) {
        const QDeadlineTimer patience(300'000);
        while (!condition()) {
            if (patience.hasExpired())
                qFatal("The window did not get there");
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        }
    }

    void awaitFrames(std::int64_t count) const {
        await([this, end = state().frame + count] { return state().frame >= end; });
    }

    static double medianOf(const std::function<double()>& measure) {
        std::array<double, 7> values{};
        std::ranges::generate(values, measure);
        std::ranges::sort(values);
        return values[values.size() / 2];
    }

    app::MainWindow& window_;
    const app::Workbench& bench_;
};

/// False if no more is wanted.
bool report(double figure, const char* stage) {
    fmt::print("{} {}\n", figure, stage);
    std::fflush(stdout);
    return std::getchar() != EOF;
}

}  // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    if (argc != 2)
        qFatal("Usage: window-benchmark BUSY.bas");
    const QTemporaryDir folder;
    app::Profile profile(folder.path());
    app::MainWindow window(profile, media::openFirmware(), {});
    Stages stages(window);
    if (!report(stages.start(), "started") ||
        !report(stages.keyToPicture(), "frames from key to picture") ||
        !report(stages.runToOutput(), "ms from F5 to the first statement"))
        return 0;
    stages.launch(argv[1]);
    if (report(stages.emulateMinutes(30), "minutes, which fill the history") &&
        report(stages.emulateMinutes(60), "minutes more"))
        report(stages.framesWithAllInspectors(), "frames a second with all inspectors");
}
