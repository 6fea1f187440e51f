// The manual's pictures. Each page has a file of scenes in this folder.
#pragma once

#include "app/shell/theme.h"
#include "tests/app/support/test_window.h"

namespace dai::test {

/// Makes docs/images/NAME.png. Define one at file scope.
struct Scene {
    /// Gets a new window of 1366x768 that shows the prompt, and returns the widget to picture.
    using Staging = QWidget& (*)(TestWindow&);

    Scene(const char* name, Staging stage, app::Theme theme = app::Theme::light);
};

/// Ends the program unless the condition holds, so that no wrong picture is saved.
void require(bool condition, const char* what);

}  // namespace dai::test
