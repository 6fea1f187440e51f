// The Screen Mode, Sound and Devices sections of docs/inspectors.md.
#include "tests/app/support/inspecting.h"
#include "tests/screenshots/scene.h"

#include <QDockWidget>

namespace dai::test {
namespace {

/// Leaves the machine paused, after that many frames of the example.
void playExample(TestWindow& w, const QString& file, int frames) {
    w.openCopy(file, *app::exampleSource(file));
    startProgram(w);
    pauseMachine(w);
    runFor(w, frames * machine::ticksPerFrame);
}

QWidget& panelNamed(TestWindow& w, const QString& id) {
    w.trigger("view/" + id);
    w.settle();
    return w.find<QDockWidget>(id);
}

const Scene screenModeScene("inspectors-screen", [](TestWindow& w) -> QWidget& {
    panelNamed(w, "screenMode");
    w.trigger("screenMode/beam");
    playExample(w, "sunset.bas", 20 * machine::framesPerSecond);
    clickPixel(w, {394, 118});
    return w.window();
});

const Scene handBuiltScene(
    "inspectors-display-list",
    [](TestWindow& w) -> QWidget& {
        panelNamed(w, "screenMode");
        w.trigger("screenMode/lines");
        playExample(w, "poster.asm", machine::framesPerSecond);
        runFor(w, machine::ticksPerFrame * 4 / 5);
        clickPixel(w, {340, 137});
        return w.window();
    },
    app::Theme::dark);

const Scene soundScene(
    "inspectors-sound",
    [](TestWindow& w) -> QWidget& {
        QWidget& panel = panelNamed(w, "sound");
        playExample(w, "music.bas", 20 * machine::framesPerSecond);
        for (int frame = 0; frame < 6 * machine::framesPerSecond + 14; ++frame)
            runFor(w, machine::ticksPerFrame);
        return panel;
    },
    app::Theme::dark);

const Scene devicesScene("inspectors-devices", [](TestWindow& w) -> QWidget& {
    QWidget& panel = panelNamed(w, "devices");
    w.openCopy("devices.bas",
               "10 ENVELOPE 0 16,9;4,9;:SOUND 0 0 15 1 4545:OUT #32,165\n20 GOTO 20\n");
    startProgram(w);
    w.bench().screen.setFocus();
    QTest::keyPress(&w.bench().screen, Qt::Key_Left);
    require(eventually(
                [&] { return w.frame().state.devices.controls.keys.isDown(machine::Key::left); }),
            "a key held down");
    pauseMachine(w);
    runFor(w, ticksPerSecond + machine::ticksPerFrame * 3 / 5);
    return panel;
});

}  // namespace
}  // namespace dai::test
