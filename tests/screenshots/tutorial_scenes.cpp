#include "app/help/gallery.h"
#include "app/help/manual_pages.h"
#include "common/text_file.h"
#include "tests/screenshots/scene.h"
#include "tests/support/paths.h"

namespace dai::test {
namespace {

const Scene sunset(
    "window",
    [](TestWindow& w) -> QWidget& {
        w.openCopy("sunset.bas", readTextFile(sourcePath("resources/examples/sunset.bas")).text);
        w.press(Qt::Key_F5);
        w.settle();
        w.trigger("machine/warp");
        require(eventually([&] { return w.frame().state.now > 30 * ticksPerSecond; }), "the sea");
        w.trigger("machine/warp");
        return w.window();
    },
    app::Theme::dark);

const Scene firstRun("tutorial-start", [](TestWindow& w) -> QWidget& {
    require(w.runToEnd(), "the end of the first example");
    return w.window();
});

const Scene flip(
    "tutorial-flip",
    [](TestWindow& w) -> QWidget& {
        const app::Manual manual;
        for (const app::ManualListing& listing : manual.page(app::Manual::tutorial)->listings) {
            if (!listing.name.startsWith("tutorial"))
                w.openCopy(listing.name, listing.source.toStdString());
        }
        require(w.runToEnd() && w.shows("FIVE TIMES"), "the flipped picture");
        return w.window();
    },
    app::Theme::dark);

const Scene gallery("examples", [](TestWindow& w) -> QWidget& {
    w.trigger("help/examples");
    auto& examples = w.find<app::Gallery>();
    require(eventually([&] { return examples.hasAllPictures(); }), "the thumbnails");
    return examples;
});

}  // namespace
}  // namespace dai::test
