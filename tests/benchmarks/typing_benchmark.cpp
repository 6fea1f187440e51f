// Types into the middle of 20,000-line sources in the real window, with pauses that let checks
// start and end. For each language it prints milliseconds: a key's median and worst, up to the end
// of its painting, and the longest that anything else kept the window from taking a key.
#include "app/documents/documents.h"
#include "app/main_window.h"
#include "app/shell/profile.h"
#include "editor/source_editor.h"
#include "emulator/machine/machine.h"
#include "emulator/media/firmware_files.h"
#include "tests/benchmarks/large_sources.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QTemporaryDir>
#include <QTest>
#include <QThread>

#include <algorithm>

using namespace dai;

namespace {

constexpr int sourceLines = 20'000;
constexpr int rounds = 10;

double timeWithEvents(const std::function<void()>& work) {
    QElapsedTimer timer;
    timer.start();
    work();
    QCoreApplication::processEvents();
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    return static_cast<double>(timer.nsecsElapsed()) / 1e6;
}

void measure(editor::SourceEditor& editor, std::string_view line) {
    editor.goTo(sourceLines / 2, 1000);
    if (!QTest::qWaitFor([&] { return editor.facts() != nullptr; }, 60'000))
        qFatal("The source was not checked");
    QTest::qWait(200);
    std::vector<double> keys;
    double stall = 0;
    for (int round = 0; round < rounds; ++round) {
        for (const char key : line)
            keys.push_back(timeWithEvents([&] { QTest::keyClick(&editor, key); }));
        while (!editor.facts()) {
            stall = std::max(stall, timeWithEvents([] {}));
            QThread::msleep(1);
        }
    }
    std::ranges::sort(keys);
    fmt::print("{} {:.1f} {:.1f} {:.1f}\n", editor.sourceName(), keys[keys.size() / 2], keys.back(),
               stall);
}

}  // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    const QTemporaryDir folder;
    app::Profile profile(folder.path());
    app::MainWindow window(profile, media::openFirmware(), {});
    window.show();
    window.openAtStart({});
    if (!QTest::qWaitForWindowExposed(&window))
        qFatal("The window did not appear");
    app::Documents& documents = window.workbench().documents;
    measure(documents.openCopy("long.asm", test::makeAssembly(sourceLines, 10).intel),
            "\rcall routine_123 ; why");
    measure(documents.openCopy("long.bas", test::makeBasic(sourceLines * 46)),
            ":DOT V12,SIN(V3) 5");
}
