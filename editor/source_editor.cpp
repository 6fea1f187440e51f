#include "editor/source_editor.h"

#include "assembler/tokens.h"
#include "editor/analysis/analysis.h"
#include "editor/colours.h"
#include "editor/fonts.h"
#include "editor/highlighter.h"
#include "editor/scintilla.h"

#include <Qsci/qscicommandset.h>

#include <QApplication>
#include <QClipboard>
#include <QDragEnterEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QPainter>

namespace dai::editor {
namespace {

constexpr int tabColumns = 8;
constexpr auto wholeLineFormat = "application/x-dai-whole-line";

/// Scintilla's own Ctrl keys do surprising things, such as swapping lines.
void unbindControlKeys(QsciCommandSet& commands) {
    for (QsciCommand* command : commands.commands()) {
        const auto keys = QKeyCombination::fromCombined(command->key());
        if (keys.keyboardModifiers().testFlag(Qt::ControlModifier) &&
            keys.key() <= Qt::Key_AsciiTilde && !QStringView(u"ACVXYZ").contains(QChar(keys.key())))
            command->setKey(0);
    }
}

}  // namespace

SourceEditor::SourceEditor(Origin origin, Language language, std::string_view source)
    : origin_(std::move(origin)), syntax_{language}, highlighter_(new Highlighter(*this)) {
    if (!syntax_.isBasic())
        syntax_.dialect = assembler::detectDialect(source);
    setUtf8(true);
    setEolMode(EolUnix);
    setFrameShape(QFrame::NoFrame);
    setAccessibleName(tr("Editor for %1").arg(title()));
    setTabWidth(tabColumns);
    setIndentationsUseTabs(source.find('\t') != std::string_view::npos);
    setBackspaceUnindents(true);
    setCaretLineVisible(true);
    setCaretWidth(2);
    setScrollWidth(1);
    setScrollWidthTracking(true);
    setExtraAscent(linePadding);
    setExtraDescent(linePadding);
    SendScintilla(SCI_SETPASTECONVERTENDINGS, 1);
    setMarginLineNumbers(margin::lineNumbers, true);
    setBraceMatching(SloppyBraceMatch);
    send(SCI_SETMULTIPLESELECTION, 1);
    send(SCI_SETADDITIONALSELECTIONTYPING, 1);
    send(SCI_SETMULTIPASTE, SC_MULTIPASTE_EACH);
    send(SCI_SETRECTANGULARSELECTIONMODIFIER, SCMOD_ALT);
    send(SCI_SETVISIBLEPOLICY, 0);  // What is out of sight comes to the middle.
    unbindControlKeys(*standardCommands());

    SendScintilla(SCI_APPENDTEXT, source.size(), source.data());
    SendScintilla(SCI_EMPTYUNDOBUFFER);
    setModified(false);
    restyle();

    connect(this, &QsciScintilla::modificationChanged, this, &SourceEditor::stateChanged);
    connect(this, &QsciScintilla::textChanged, this, [this] { facts_ = nullptr; });
    connect(this, &QsciScintilla::linesChanged, this, &SourceEditor::fitLineNumbers);
    connect(this, &QsciScintillaBase::SCN_ZOOM, this, &SourceEditor::fitLineNumbers);
}

void SourceEditor::setOrigin(Origin origin) {
    const QString oldName = std::exchange(origin_, std::move(origin)).name;
    if (oldName != origin_.name) {
        facts_ = nullptr;
        setSyntax({program::languageOf(sourceName(), view()), syntax_.dialect});
    }
    setAccessibleName(tr("Editor for %1").arg(title()));
    emit stateChanged();
}

QString SourceEditor::title() const { return QFileInfo(origin_.name).fileName(); }

std::string SourceEditor::source() const { return std::string(view()); }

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
    const std::size_t position = positionOf(line, column);
    select(position, position);
}

void SourceEditor::setAnalysis(std::shared_ptr<const Analysis> analysis) {
    if (facts_ && analysis == analysis_)
        return;
    analysis_ = std::move(analysis);
    const FileFacts* facts = analysis_ ? analysis_->file(sourceName()) : nullptr;
    facts_ = facts && facts->text == view() ? facts : nullptr;
    if (!facts_)
        return;
    setSyntax({language(), facts_->syntax.dialect});
    emit analysed();
}

void SourceEditor::setSyntax(Syntax syntax) {
    if (std::exchange(syntax_, syntax) == syntax)
        return;
    send(SCI_STARTSTYLING, 0);
    restyle();
}

void SourceEditor::cut() {
    if (!send(SCI_GETSELECTIONEMPTY))
        return QsciScintilla::cut();
    copy();
    send(SCI_LINEDELETE);
}

void SourceEditor::copy() {
    if (!send(SCI_GETSELECTIONEMPTY))
        return QsciScintilla::copy();
    auto* data = new QMimeData;
    data->setText(QString::fromStdString(std::string(rowText(rowOf(caret()))) + '\n'));
    data->setData(wholeLineFormat, "1");
    QApplication::clipboard()->setMimeData(data);
}

void SourceEditor::paste() {
    const QString text = QApplication::clipboard()->text();
    emit aboutToPaste(text);
    const QMimeData* data = QApplication::clipboard()->mimeData();
    if (!data || !data->hasFormat(wholeLineFormat) || !send(SCI_GETSELECTIONEMPTY) || isReadOnly())
        return QsciScintilla::paste();
    const std::size_t start = startOf(rowOf(caret()));
    const TextEdit line{start, start, text.toStdString()};
    const std::size_t after = caret() + line.text.size();
    apply(line);
    select(after, after);
}

bool SourceEditor::event(QEvent* event) {
    // The window's shortcuts come first. A key that is none of them still arrives here.
    if (event->type() == QEvent::ShortcutOverride &&
        static_cast<QKeyEvent*>(event)->modifiers() & (Qt::ControlModifier | Qt::AltModifier)) {
        event->ignore();
        return true;
    }
    return QsciScintilla::event(event);
}

void SourceEditor::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Menu || event->keyCombination() == (Qt::SHIFT | Qt::Key_F10))
        return emit contextMenuWanted(
            viewport()->mapToGlobal(rectOf(caret(), caret()).bottomLeft()));
    if (event->key() == Qt::Key_Escape)
        emit escaped();
    QsciScintilla::keyPressEvent(event);
}

void SourceEditor::contextMenuEvent(QContextMenuEvent* event) {
    if (event->reason() != QContextMenuEvent::Mouse)
        return emit contextMenuWanted(
            viewport()->mapToGlobal(rectOf(caret(), caret()).bottomLeft()));
    if (!contextMenuNeeded(event->x(), event->y()))
        return;
    const long position = send(SCI_POSITIONFROMPOINT, event->x(), event->y());
    if (position < send(SCI_GETSELECTIONSTART) || position > send(SCI_GETSELECTIONEND))
        send(SCI_SETEMPTYSELECTION, position);
    emit contextMenuWanted(event->globalPos());
}

void SourceEditor::paintEvent(QPaintEvent* event) {
    QsciScintilla::paintEvent(event);
    QPainter painter(viewport());
    emit painted(painter);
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
    SendScintilla(SCI_SETADDITIONALSELBACK, colours.selection);
    SendScintilla(SCI_SETADDITIONALCARETFORE, colours.text);
    setWhitespaceForegroundColor(blend(colours.paper, colours.text, 0.35F));
    setMatchedBraceForegroundColor(colours.text);
    setMatchedBraceBackgroundColor(blend(colours.paper, colours.success, 0.3F));
    setUnmatchedBraceForegroundColor(colours.text);
    fitLineNumbers();
    emit restyled();
}

void SourceEditor::fitLineNumbers() {
    // BASIC has line numbers of its own, and a second set beside them only confuses.
    if (syntax_.isBasic())
        setMarginWidth(margin::lineNumbers, 0);
    else
        setMarginWidth(margin::lineNumbers, QString::number(std::max(lines(), 10) * 10));
}

}  // namespace dai::editor
