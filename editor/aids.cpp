#include "editor/aids.h"

#include "editor/source_editor.h"

namespace dai::editor {

Aids::Aids(SourceEditor& editor, std::shared_ptr<const AidSettings> settings)
    : QObject(&editor), settings_(std::move(settings)), margins(editor, *settings_), marks(editor),
      swatches(editor, *settings_), autoTyping(editor, *settings_), completer(editor, *settings_),
      hover(editor, *settings_, marks) {
    setObjectName("aids");
}

Aids& Aids::of(const SourceEditor& editor) {
    return *static_cast<Aids*>(editor.findChild<QObject*>("aids", Qt::FindDirectChildrenOnly));
}

}  // namespace dai::editor
