#include "tests/screenshots/scene.h"

namespace dai::test {
namespace {

const Scene firstRun("tutorial-start", [](TestWindow& w) -> QWidget& {
    require(w.runToEnd(), "the end of the first example");
    return w.window();
});

}  // namespace
}  // namespace dai::test
