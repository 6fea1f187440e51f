#include "app/documents/open_tabs.h"

#include "app/documents/documents.h"
#include "app/help/examples.h"
#include "app/shell/profile.h"
#include "app/workbench.h"
#include "common/error.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"

#include <QFileInfo>

namespace dai::app {
namespace {

constexpr auto tabsKey = "tabs";
constexpr int mostRememberedTabs = 200;

}  // namespace

void rememberOpenTabs(const Workbench& workbench) {
    QSettings& settings = workbench.profile.settings();
    settings.remove(tabsKey);
    settings.beginWriteArray(tabsKey);
    int index = 0;
    for (const editor::SourceEditor* editor : workbench.tabs.editors()) {
        if (!editor->origin().onDisk && exampleSource(editor->origin().name) != editor->source())
            continue;
        settings.setArrayIndex(index++);
        settings.setValue("name", editor->origin().name);
        settings.setValue("line", editor->cursorLocation().line);
        settings.setValue("column", editor->cursorLocation().column);
        settings.setValue("current", editor == workbench.tabs.current());
    }
    settings.endArray();
}

void reopenTabs(const Workbench& workbench) {
    struct Tab {
        QString name;
        int line;
        int column;
        bool current;
    };
    // All is read first, since opening a tab may use the settings too.
    std::vector<Tab> remembered;
    QSettings& settings = workbench.profile.settings();
    const int count = std::min(settings.beginReadArray(tabsKey), mostRememberedTabs);
    for (int index = 0; index < count; ++index) {
        settings.setArrayIndex(index);
        remembered.push_back({settings.value("name").toString(), settings.value("line").toInt(),
                              settings.value("column").toInt(),
                              settings.value("current").toBool()});
    }
    settings.endArray();

    editor::SourceEditor* current = nullptr;
    for (const Tab& tab : remembered) {
        try {
            const auto example =
                QFileInfo(tab.name).isRelative() ? exampleSource(tab.name) : std::nullopt;
            auto& editor = example ? workbench.documents.openCopy(tab.name, *example)
                                   : workbench.documents.open(tab.name);
            editor.goTo(tab.line, tab.column);
            current = tab.current ? &editor : current;
        } catch (const Error&) {
            continue;
        }
    }
    if (current)
        workbench.tabs.setCurrentWidget(current);
}

}  // namespace dai::app
