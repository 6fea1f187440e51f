#include "app/tapes/decks.h"
#include "emulator/qt/host_keyboard.h"
#include "tests/screenshots/scene.h"

#include <QDockWidget>

namespace dai::test {
namespace {

const Scene keyboardScene("machine-keyboard", [](TestWindow& w) -> QWidget& {
    w.trigger("machine/keyboard");
    w.settle();
    return *w.find<QDockWidget>("keyboard").widget();
});

const Scene serialScene("machine-serial", [](TestWindow& w) -> QWidget& {
    w.trigger("serial/console");
    w.bench().keyboard.paste("FOR I%=1 TO 3:PRINT I%,SQR(I%):NEXT\n");
    require(w.shows("1.73"), "the roots");
    return *w.find<QDockWidget>("serial").widget();
});

const Scene tapeOfferScene("tapes-offer", [](TestWindow& w) -> QWidget& {
    w.bench().keyboard.paste("LOAD \"STARS\"\n");
    require(eventually([&] { return w.find<QWidget>("tape/offer").isVisible(); }), "the offer");
    return *w.find<QDockWidget>("screen").widget();
});

const Scene tapesScene("tapes-panel", [](TestWindow& w) -> QWidget& {
    auto& decks = w.find<app::Decks>();
    decks.insert(1,
                 media::makeTape({media::memoryFile("SPRITES", 0x0300, Bytes(512)),
                                  media::memoryFile("TITLE", 0xA000, Bytes(2048))}),
                 "graphics.wav");
    w.bench().keyboard.paste("10 PRINT \"HELLO\"\nSAVE \"HELLO\"\n ");
    require(eventually([&] { return !decks.cassette(0).files.empty(); }), "a recording");
    w.trigger("view/tapes");
    w.settle();
    return *w.find<QDockWidget>("tapes").widget();
});

}  // namespace
}  // namespace dai::test
