#pragma once

#include "common/diagnostic.h"
#include "common/text_file.h"
#include "editor/analysis/text_edit.h"
#include "editor/language.h"

#include <Qsci/qsciscintilla.h>

namespace dai::editor {

class Analysis;
class Highlighter;
struct FileFacts;

/// Where an editor's text belongs.
struct Origin {
    QString name;  ///< The absolute path, or a bare file name while the text has never been saved.
    bool onDisk = false;
    TextFormat format = {};
};

/// One source, in either language. Lines and columns count from 1, as in a Location; rows and
/// positions are Scintilla's, which count lines and bytes from 0.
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
    [[nodiscard]] Language language() const { return syntax_.language; }
    [[nodiscard]] Syntax syntax() const { return syntax_; }

    /// UTF-8 with LF line ends.
    [[nodiscard]] std::string source() const;
    /// One undo step, which keeps the cursor and the view where they were.
    void replaceSource(std::string_view source);
    /// One undo step.
    void apply(std::span<const TextEdit> edits);
    void apply(const TextEdit& edit) { apply({&edit, 1}); }

    /// Whether closing would lose something.
    [[nodiscard]] bool isUnsaved() const { return isModified() || onlyCopy_; }
    void markSaved();
    /// For text that nobody edited but that exists nowhere else.
    void markUnsaved();

    [[nodiscard]] Location cursorLocation() const;
    void goTo(int line, int column);

    /// The latest, which may be of an earlier text. May be null.
    [[nodiscard]] const Analysis* analysis() const { return analysis_.get(); }
    /// Null unless the analysis is of the text as it is now.
    [[nodiscard]] const FileFacts* facts() const { return facts_; }
    void setAnalysis(std::shared_ptr<const Analysis> analysis);

    long send(unsigned message, std::size_t first = 0, std::size_t second = 0) const;
    /// These two last until the next edit.
    [[nodiscard]] std::string_view view() const;
    [[nodiscard]] std::string_view rowText(int row) const;
    [[nodiscard]] std::size_t caret() const { return send(SCI_GETCURRENTPOS); }
    [[nodiscard]] int rowOf(std::size_t position) const;
    [[nodiscard]] std::size_t startOf(int row) const { return send(SCI_POSITIONFROMLINE, row); }
    [[nodiscard]] std::size_t endOf(int row) const { return send(SCI_GETLINEENDPOSITION, row); }
    /// The nearest that there is.
    [[nodiscard]] std::size_t positionOf(int line, int column) const;
    /// Of the main selection. It hides QScintilla's, which overruns a buffer if there are several.
    [[nodiscard]] QString selectedText() const;
    /// The first and last row that the selection touches.
    [[nodiscard]] std::pair<int, int> selectedRows() const;
    /// Those on view, and as many more on either side.
    [[nodiscard]] std::vector<int> rowsOnView(int beyond = 0) const;
    /// In the viewport, for text within one row.
    [[nodiscard]] QRect rectOf(std::size_t begin, std::size_t end) const;
    /// Unfolds and scrolls as need be.
    void select(std::size_t anchor, std::size_t caret);
    void indicate(int indicator, std::size_t begin, std::size_t end, int value = 1);
    void clearIndicator(int indicator);

    /// With nothing selected, these work on the whole line.
    void cut() override;
    void copy() override;
    void paste() override;

signals:
    /// The origin, the language or isUnsaved().
    void stateChanged();
    /// The palette changed: whatever has set colours of its own sets them again.
    void restyled();
    /// facts() is new.
    void analysed();
    /// The text has been drawn, and more can be drawn over it.
    void painted(QPainter& painter);
    void aboutToBeSaved();
    void aboutToPaste(const QString& text);
    void contextMenuWanted(const QPoint& global);
    /// Escape was pressed, and no pop-up took it.
    void escaped();

private:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void restyle();
    void fitLineNumbers();
    void setSyntax(Syntax syntax);

    Origin origin_;
    Syntax syntax_;
    std::shared_ptr<const Analysis> analysis_;
    const FileFacts* facts_ = nullptr;
    Highlighter* highlighter_;
    bool onlyCopy_ = false;
};

}  // namespace dai::editor
