#pragma once

#include "common/diagnostic.h"
#include "common/text_file.h"
#include "editor/language.h"

#include <Qsci/qsciscintilla.h>

namespace dai::editor {

class Highlighter;

/// Where an editor's text belongs.
struct Origin {
    QString name;  ///< The absolute path, or a bare file name while the text has never been saved.
    bool onDisk = false;
    TextFormat format = {};
};

/// One source, in either language. Lines and columns count from 1, as in a Location.
class SourceEditor final : public QsciScintilla {
    Q_OBJECT
public:
    SourceEditor(Origin origin, Language language, std::string_view source);

    [[nodiscard]] const Origin& origin() const { return origin_; }
    /// The language follows the name's extension, if that tells.
    void setOrigin(Origin origin);
    [[nodiscard]] QString title() const;
    /// The name that diagnostics and line maps give this source.
    [[nodiscard]] std::string sourceName() const { return origin_.name.toStdString(); }
    [[nodiscard]] Language language() const { return language_; }

    /// UTF-8 with LF line ends.
    [[nodiscard]] std::string source() const;
    /// One undo step, which keeps the cursor and the view where they were.
    void replaceSource(std::string_view source);

    /// Whether closing would lose something.
    [[nodiscard]] bool isUnsaved() const { return isModified() || onlyCopy_; }
    void markSaved();
    /// For text that nobody edited but that exists nowhere else.
    void markUnsaved();

    [[nodiscard]] Location cursorLocation() const;
    void goTo(int line, int column);

signals:
    /// The origin, the language or isUnsaved().
    void stateChanged();
    /// The palette changed: whatever has set colours of its own sets them again.
    void restyled();

private:
    void changeEvent(QEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void restyle();
    void fitLineNumbers();

    Origin origin_;
    Language language_;
    Highlighter* highlighter_;
    bool onlyCopy_ = false;
};

}  // namespace dai::editor
