#include "editor/source_editor.h"

#include "editor/colours.h"
#include "editor/fonts.h"
#include "editor/highlighter.h"

#include <QApplication>
#include <QDragEnterEvent>
#include <QFileInfo>
#include <QMimeData>

namespace dai::editor {
namespace {

constexpr int lineNumberMargin = 0;
constexpr int tabColumns = 8;

}  // namespace

SourceEditor::SourceEditor(Origin origin, Language language, std::string_view source)
    : origin_(std::move(origin)), language_(language),
      highlighter_(new Highlighter(*this, language)) {
    setUtf8(true);
    setEolMode(EolUnix);
    setFrameShape(QFrame::NoFrame);
    setAccessibleName(tr("Editor for %1").arg(title()));
    setAutoIndent(true);
    setTabWidth(tabColumns);
    setIndentationsUseTabs(source.find('\t') != std::string_view::npos);
    setBackspaceUnindents(true);
    setCaretLineVisible(true);
    setCaretWidth(2);
    setScrollWidth(1);
    setScrollWidthTracking(true);
    setExtraAscent(1);
    setExtraDescent(1);
    SendScintilla(SCI_SETPASTECONVERTENDINGS, 1);
    setMarginLineNumbers(lineNumberMargin, true);

    SendScintilla(SCI_APPENDTEXT, source.size(), source.data());
    SendScintilla(SCI_EMPTYUNDOBUFFER);
    setModified(false);
    restyle();

    connect(this, &QsciScintilla::modificationChanged, this, &SourceEditor::stateChanged);
    connect(this, &QsciScintilla::linesChanged, this, &SourceEditor::fitLineNumbers);
    connect(this, &QsciScintillaBase::SCN_ZOOM, this, &SourceEditor::fitLineNumbers);
}

void SourceEditor::setOrigin(Origin origin) {
    const QString oldName = std::exchange(origin_, std::move(origin)).name;
    if (oldName != origin_.name)
        language_ = program::languageOf(sourceName(), source());
    highlighter_->setLanguage(language_);
    setAccessibleName(tr("Editor for %1").arg(title()));
    fitLineNumbers();
    emit stateChanged();
}

QString SourceEditor::title() const { return QFileInfo(origin_.name).fileName(); }

std::string SourceEditor::source() const {
    const auto* characters =
        static_cast<const char*>(SendScintillaPtrResult(SCI_GETCHARACTERPOINTER));
    return {characters, static_cast<std::size_t>(length())};
}

void SourceEditor::replaceSource(std::string_view source) {
    int line = 0;
    int index = 0;
    getCursorPosition(&line, &index);
    const int top = firstVisibleLine();

    // Only the part that differs is replaced, so that marks on the other lines stay.
    const std::string old = this->source();
    const auto head = std::ranges::mismatch(old, source).in1 - old.begin();
    const auto tail =
        std::mismatch(old.rbegin(), old.rend() - head, source.rbegin(), source.rend() - head)
            .first -
        old.rbegin();
    const auto middle = source.substr(static_cast<std::size_t>(head),
                                      source.size() - static_cast<std::size_t>(head + tail));
    SendScintilla(SCI_SETTARGETRANGE, static_cast<unsigned long>(head),
                  static_cast<long>(std::ssize(old) - tail));
    SendScintilla(SCI_REPLACETARGET, middle.size(), middle.empty() ? "" : middle.data());

    goTo(line + 1, index + 1);
    setFirstVisibleLine(top);
}

void SourceEditor::markSaved() {
    onlyCopy_ = false;
    setModified(false);
    emit stateChanged();
}

void SourceEditor::markUnsaved() {
    onlyCopy_ = true;
    emit stateChanged();
}

Location SourceEditor::cursorLocation() const {
    int line = 0;
    int index = 0;
    getCursorPosition(&line, &index);
    return {sourceName(), line + 1, index + 1};
}

void SourceEditor::goTo(int line, int column) {
    const int row = std::clamp(line, 1, lines()) - 1;
    const long start = SendScintilla(SCI_POSITIONFROMLINE, row);
    const long end = SendScintilla(SCI_GETLINEENDPOSITION, row);
    const int width = static_cast<int>(
        SendScintilla(SCI_COUNTCHARACTERS, static_cast<unsigned long>(start), end));
    ensureLineVisible(row);
    setCursorPosition(row, std::clamp(column - 1, 0, width));
}

void SourceEditor::changeEvent(QEvent* event) {
    QsciScintilla::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        restyle();
}

void SourceEditor::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->hasUrls())
        event->ignore();  // The window opens dropped files.
    else
        QsciScintilla::dragEnterEvent(event);
}

void SourceEditor::restyle() {
    const Colours colours(QApplication::palette());
    const QFont font = codeFont();
    SendScintilla(SCI_STYLESETFONT, STYLE_DEFAULT, font.family().toUtf8().constData());
    SendScintilla(SCI_STYLESETSIZE, STYLE_DEFAULT, font.pointSize());
    SendScintilla(SCI_STYLESETFORE, STYLE_DEFAULT, colours.text);
    SendScintilla(SCI_STYLESETBACK, STYLE_DEFAULT, colours.paper);
    SendScintilla(SCI_STYLECLEARALL);
    highlighter_->setColours(colours);
    setMarginsForegroundColor(colours.faint);
    setMarginsBackgroundColor(colours.margin);
    setCaretForegroundColor(colours.text);
    setCaretLineBackgroundColor(colours.currentLine);
    setSelectionBackgroundColor(colours.selection);
    resetSelectionForegroundColor();
    fitLineNumbers();
    emit restyled();
}

void SourceEditor::fitLineNumbers() {
    // BASIC has line numbers of its own, and a second set beside them only confuses.
    if (language_ == Language::basic)
        setMarginWidth(lineNumberMargin, 0);
    else
        setMarginWidth(lineNumberMargin, QString::number(std::max(lines(), 10) * 10));
}

}  // namespace dai::editor
