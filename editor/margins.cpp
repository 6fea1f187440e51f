#include "editor/margins.h"

#include "editor/aid_settings.h"
#include "editor/analysis/analysis.h"
#include "editor/colours.h"
#include "editor/fonts.h"
#include "editor/scintilla.h"
#include "editor/source_editor.h"

#include <QApplication>
#include <QPalette>

namespace dai::editor {
namespace {

constexpr int rowsFilledAhead = 100;
constexpr int foldMarginWidth = 11;
constexpr int gapBeforeText = 6;
constexpr int deepestFold = 1000;

QString marginTextOf(const LineCode& code) {
    if (code.size == 0)
        return {};
    const QByteArray known(reinterpret_cast<const char*>(code.bytes.data()), code.known);
    const QString bytes = code.known == 0          ? QString("+%1").arg(code.size)
                          : code.known < code.size ? known.toHex().toUpper() + QString(u'…')
                                                   : known.toHex().toUpper();
    QString states = code.states > 0 ? QString::number(code.states) : "";
    if (code.statesIfTaken != code.states)
        states += '/' + QString::number(code.statesIfTaken);
    return QString("%1").arg(code.address, 4, 16, QChar('0')).toUpper() + ' ' +
           bytes.leftJustified(7) + states.rightJustified(5);
}

}  // namespace

Margins::Margins(SourceEditor& editor, const AidSettings& settings)
    : editor_(editor), settings_(settings) {
    editor.setMarginType(margin::code, QsciScintilla::TextMargin);
    // Scintilla tints a line only for a marker that belongs to some margin.
    editor.setMarginMarkerMask(margin::code, 1 << marker::runError);
    editor.setMarginType(margin::folds, QsciScintilla::SymbolMargin);
    editor.setMarginMarkerMask(margin::folds, static_cast<int>(Scintilla::SC_MASK_FOLDERS));
    editor.send(Scintilla::SCI_SETMARGINLEFT, 0, gapBeforeText);
    editor.setMarginSensitivity(margin::folds, true);
    editor.send(Scintilla::SCI_SETMARGINCURSORN, margin::folds, Scintilla::SC_CURSORARROW);
    editor.send(Scintilla::SCI_SETAUTOMATICFOLD, Scintilla::SC_AUTOMATICFOLD_SHOW |
                                                     Scintilla::SC_AUTOMATICFOLD_CLICK |
                                                     Scintilla::SC_AUTOMATICFOLD_CHANGE);
    editor.send(Scintilla::SCI_SETFOLDFLAGS, Scintilla::SC_FOLDFLAG_LINEAFTER_CONTRACTED);
    restyle();

    connect(&editor, &SourceEditor::restyled, this, &Margins::restyle);
    connect(&editor, &Scintilla::SCN_ZOOM, this, &Margins::restyle);
    connect(&editor, &Scintilla::SCN_PAINTED, this, &Margins::fillCode, Qt::QueuedConnection);
    connect(&editor, &SourceEditor::analysed, this, [this] {
        filled_.clear();
        setFoldLevels();
        fillCode();
    });
}

void Margins::restyle() {
    const Colours colours(QApplication::palette());
    editor_.SendScintilla(Scintilla::SCI_STYLESETFORE, extra_style::code, colours.faint);
    editor_.SendScintilla(Scintilla::SCI_STYLESETBACK, extra_style::code, colours.margin);
    editor_.send(Scintilla::SCI_STYLESETSIZE, extra_style::code, codeFont().pointSize() - 1);
    const long width =
        editor_.SendScintilla(Scintilla::SCI_TEXTWIDTH, extra_style::code, "0000 000000 00/00 ");
    const bool showsCode = settings_.codeMargin && !editor_.syntax().isBasic();
    editor_.setMarginWidth(margin::code, showsCode ? static_cast<int>(width) : 0);

    editor_.setFoldMarginColors(colours.margin, colours.margin);
    editor_.setMarginWidth(margin::folds, settings_.folding ? foldMarginWidth : 0);
    for (unsigned number = Scintilla::SC_MARKNUM_FOLDEREND;
         number <= Scintilla::SC_MARKNUM_FOLDEROPEN; ++number) {
        const bool closed =
            number == Scintilla::SC_MARKNUM_FOLDER || number == Scintilla::SC_MARKNUM_FOLDEREND;
        const bool open = number == Scintilla::SC_MARKNUM_FOLDEROPEN ||
                          number == Scintilla::SC_MARKNUM_FOLDEROPENMID;
        editor_.send(Scintilla::SCI_MARKERDEFINE, number,
                     closed ? Scintilla::SC_MARK_ARROW
                     : open ? Scintilla::SC_MARK_ARROWDOWN
                            : Scintilla::SC_MARK_EMPTY);
        const QColor colour = blend(colours.paper, colours.text, closed ? 0.8F : 0.3F);
        editor_.SendScintilla(Scintilla::SCI_MARKERSETFORE, number, colour);
        editor_.SendScintilla(Scintilla::SCI_MARKERSETBACK, number, colour);
    }
    if (!settings_.folding && !editor_.send(Scintilla::SCI_GETALLLINESVISIBLE))
        editor_.send(Scintilla::SCI_FOLDALL, Scintilla::SC_FOLDACTION_EXPAND);

    editor_.setWrapMode(settings_.wrap ? QsciScintilla::WrapWord : QsciScintilla::WrapNone);
    editor_.setWrapIndentMode(QsciScintilla::WrapIndentIndented);
    editor_.setWhitespaceVisibility(settings_.blanks ? QsciScintilla::WsVisible
                                                     : QsciScintilla::WsInvisible);
}

void Margins::setFoldLevels() {
    int row = 0;
    for (const FoldLevel& fold : editor_.facts()->folds) {
        const int level = (Scintilla::SC_FOLDLEVELBASE + std::min(fold.depth, deepestFold)) |
                          (fold.header ? Scintilla::SC_FOLDLEVELHEADERFLAG : 0);
        if (editor_.send(Scintilla::SCI_GETFOLDLEVEL, row) != level)
            editor_.send(Scintilla::SCI_SETFOLDLEVEL, row, level);
        ++row;
    }
}

void Margins::fillCode() {
    const FileFacts* facts = editor_.facts();
    if (!facts || !settings_.codeMargin)
        return;
    filled_.resize(facts->code.size());
    for (const int row : editor_.rowsOnView(rowsFilledAhead)) {
        if (row >= std::ssize(filled_) || filled_[row])
            continue;
        filled_[row] = true;
        editor_.send(Scintilla::SCI_MARGINSETSTYLE, row, extra_style::code);
        editor_.SendScintilla(Scintilla::SCI_MARGINSETTEXT, row,
                              marginTextOf(facts->code[row]).toUtf8().constData());
    }
}

}  // namespace dai::editor
