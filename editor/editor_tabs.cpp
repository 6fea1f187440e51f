#include "editor/editor_tabs.h"

#include "editor/plain_text.h"
#include "editor/source_editor.h"

#include <QFileInfo>
#include <QTabBar>

#include <map>

namespace dai::editor {

EditorTabs::EditorTabs(QWidget* parent) : QTabWidget(parent) {
    setDocumentMode(true);
    setTabsClosable(true);
    setMovable(true);
    setAccessibleName(tr("Open sources"));
    tabBar()->setAccessibleName(tr("Open sources"));
    connect(this, &QTabWidget::currentChanged, this, [this] {
        setFocusProxy(current());
        emit currentEditorChanged(current());
    });
}

SourceEditor& EditorTabs::add(std::unique_ptr<SourceEditor> editor) {
    SourceEditor* added = editor.release();
    addTab(added, {});
    label(*added);
    connect(added, &SourceEditor::stateChanged, this, [this, added] {
        label(*added);
        if (added == current())
            emit currentEditorChanged(added);
    });
    emit editorAdded(added);
    setCurrentWidget(added);
    added->setFocus();
    return *added;
}

void EditorTabs::discard(SourceEditor& editor) {
    emit editorClosing(&editor);
    editor.disconnect(this);
    removeTab(indexOf(&editor));
    editor.deleteLater();
}

SourceEditor* EditorTabs::current() const { return at(currentIndex()); }

SourceEditor* EditorTabs::at(int index) const { return qobject_cast<SourceEditor*>(widget(index)); }

std::vector<SourceEditor*> EditorTabs::editors() const {
    std::vector<SourceEditor*> all;
    for (int index = 0; index < count(); ++index)
        all.push_back(at(index));
    return all;
}

SourceEditor* EditorTabs::named(const std::string& name) const {
    for (SourceEditor* editor : editors()) {
        if (editor->sourceName() == name)
            return editor;
    }
    return nullptr;
}

SourceReader EditorTabs::sourceReader() const {
    auto buffers = std::make_shared<std::map<std::string, std::string>>();
    for (const SourceEditor* editor : editors())
        buffers->emplace(editor->sourceName(), editor->source());
    return [buffers](const std::string& path) {
        const QFileInfo file(QString::fromStdString(path));
        auto found = buffers->find(path);
        // A source that was just saved may use one that has no folder yet.
        if (found == buffers->end() && !file.exists())
            found = buffers->find(file.fileName().toStdString());
        return found != buffers->end() ? found->second : readSource(path);
    };
}

void EditorTabs::label(SourceEditor& editor) {
    const int index = indexOf(&editor);
    setTabText(index, plainCaption(editor.title()) + (editor.isUnsaved() ? " •" : ""));
    setTabToolTip(index, editor.origin().onDisk ? plainToolTip(editor.origin().name)
                                                : tr("Not saved in a file yet"));
}

}  // namespace dai::editor
