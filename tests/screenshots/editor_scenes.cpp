#include "app/help/examples.h"
#include "tests/screenshots/scene.h"

#include <QTest>

namespace dai::test {
namespace {

editor::SourceEditor& openChecked(TestWindow& w, const char* example) {
    app::openExample(w.bench().documents, example);
    require(eventually([&] { return w.editor().facts() != nullptr; }), "the check");
    return w.editor();
}

const Scene basicEditor("editor-basic", [](TestWindow& w) -> QWidget& {
    openChecked(w, "lines.bas");
    w.press(Qt::Key_End, Qt::ControlModifier);
    w.type("180 FILL 0,0 20,20 23");
    return *w.window().centralWidget();
});

const Scene assemblyEditor(
    "editor-assembly",
    [](TestWindow& w) -> QWidget& {
        editor::SourceEditor& editor = openChecked(w, "bricks.asm");
        const int row = editor.rowOf(editor.view().find("\nkey_down:") + 1);
        editor.setFirstVisibleLine(row - 3);
        editor.select(editor.startOf(row + 1), editor.view().find("ani ", editor.startOf(row)) + 3);
        QTest::qWait(100);
        w.press(Qt::Key_F1);
        return *w.window().centralWidget();
    },
    app::Theme::dark);

}  // namespace
}  // namespace dai::test
