#include "editor/marks.h"

#include "editor/aid_settings.h"
#include "editor/analysis/operands.h"
#include "editor/colours.h"
#include "editor/scintilla.h"
#include "editor/source_editor.h"

#include <QApplication>
#include <QPainter>
#include <QPalette>

namespace dai::editor {
namespace {

constexpr std::size_t mostUnderlines = 1000;
constexpr int mostMarkedUses = 1000;

QColor translucent(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

}  // namespace

Marks::Marks(SourceEditor& editor, const AidSettings& settings)
    : editor_(editor), settings_(settings) {
    for (const int each : {indicator::warning, indicator::error})
        editor.indicatorDefine(QsciScintilla::SquigglePixmapIndicator, each);
    for (const int each : {indicator::sameName, indicator::match})
        editor.indicatorDefine(QsciScintilla::FullBoxIndicator, each);
    editor.indicatorDefine(QsciScintilla::PlainIndicator, indicator::link);
    editor.markerDefine(QsciScintilla::Background, marker::runError);
    editor.setAnnotationDisplay(QsciScintilla::AnnotationBoxed);
    restyle();

    connect(&editor, &SourceEditor::restyled, this, &Marks::restyle);
    connect(&editor, &SourceEditor::painted, this, &Marks::drawSwatches);
    connect(&editor, &Scintilla::SCN_UPDATEUI, this, &Marks::markUses, Qt::QueuedConnection);
    connect(&editor, &SourceEditor::analysed, this, [this] {
        markedName_ = nullptr;
        editor_.clearIndicator(indicator::sameName);
        markUses();
        editor_.viewport()->update();
    });
}

void Marks::restyle() {
    const Colours colours(QApplication::palette());
    editor_.setIndicatorForegroundColor(colours.warning, indicator::warning);
    editor_.setIndicatorForegroundColor(colours.error, indicator::error);
    editor_.setIndicatorForegroundColor(colours.keyword, indicator::link);
    editor_.setIndicatorForegroundColor(translucent(colours.text, 28), indicator::sameName);
    editor_.setIndicatorOutlineColor(translucent(colours.text, 0), indicator::sameName);
    editor_.setIndicatorForegroundColor(translucent(colours.warning, 50), indicator::match);
    editor_.setIndicatorOutlineColor(translucent(colours.warning, 160), indicator::match);
    editor_.setMarkerBackgroundColor(translucent(colours.error, 40), marker::runError);
    editor_.SendScintilla(Scintilla::SCI_STYLESETFORE, extra_style::runError, colours.error);
    editor_.SendScintilla(Scintilla::SCI_STYLESETBACK, extra_style::runError,
                          blend(colours.paper, colours.error, 0.06F));
}

void Marks::setProblems(Diagnostics problems) {
    problems_ = std::move(problems);
    problems_.resize(std::min(problems_.size(), mostUnderlines));
    editor_.clearIndicator(indicator::warning);
    editor_.clearIndicator(indicator::error);
    int number = 0;
    for (const auto& problem : problems_) {
        const auto& [file, line, column] = problem.location;
        ++number;
        if (line < 1 || line > editor_.lines())
            continue;
        std::size_t begin = editor_.positionOf(line, column);
        const std::size_t end = column > 0
                                    ? editor_.positionOf(line, column + std::max(problem.length, 1))
                                    : editor_.endOf(line - 1);
        // What is missing at the end of a line is shown on its last character.
        if (begin == end && begin > editor_.startOf(line - 1))
            begin = editor_.send(Scintilla::SCI_POSITIONBEFORE, begin);
        editor_.indicate(problem.severity == Severity::error ? indicator::error
                                                             : indicator::warning,
                         begin, end, number);
    }
}

Diagnostics Marks::problemsAt(std::size_t position) const {
    Diagnostics found;
    for (const int each : {indicator::error, indicator::warning}) {
        const long number = editor_.send(Scintilla::SCI_INDICATORVALUEAT, each, position);
        if (number < 1 || number > std::ssize(problems_))
            continue;
        // An underline hides those that it covers.
        const Diagnostic& top = problems_[number - 1];
        std::ranges::copy_if(problems_, std::back_inserter(found), [&](const Diagnostic& other) {
            const int distance = other.location.column - top.location.column;
            return other.severity == top.severity && other.location.line == top.location.line &&
                   distance >= 0 && distance < std::max(top.length, 1);
        });
    }
    return found;
}

void Marks::setRunError(const Diagnostic* error) {
    if (editor_.markerFindNext(0, 1U << marker::runError) >= 0) {
        editor_.markerDeleteAll(marker::runError);
        editor_.clearAnnotations();
    }
    if (!error || error->location.line < 1 || error->location.line > editor_.lines())
        return;
    const int row = error->location.line - 1;
    editor_.markerAdd(row, marker::runError);
    editor_.annotate(row, QString::fromStdString(error->message), extra_style::runError);
    editor_.send(Scintilla::SCI_ENSUREVISIBLEENFORCEPOLICY, row);
}

void Marks::markUses() {
    const FileFacts* facts = editor_.facts();
    const Occurrence* here =
        facts && !editor_.hasSelectedText() ? facts->occurrenceAt(editor_.caret()) : nullptr;
    const Name* name = here ? here->name : nullptr;
    if (std::exchange(markedName_, name) == name)
        return;
    editor_.clearIndicator(indicator::sameName);
    const auto uses = name ? std::ranges::count(facts->occurrences, name, &Occurrence::name) : 0;
    if (uses < 2 || uses > mostMarkedUses)
        return;
    for (const Occurrence& each : facts->occurrences) {
        if (each.name == name)
            editor_.indicate(indicator::sameName, each.begin, each.end);
    }
}

/// Scintilla cannot make room within a line, so a swatch stands in the blank before its number and
/// runs on beneath it.
void Marks::drawSwatches(QPainter& painter) const {
    if (!settings_.swatches || !editor_.syntax().isBasic() || settings_.palette.empty())
        return;
    const FileFacts* file =
        editor_.analysis() ? editor_.analysis()->file(editor_.sourceName()) : nullptr;
    int margins = 0;
    for (int each = 0; each < editor_.margins(); ++each)
        margins += editor_.marginWidth(each);
    painter.setClipRect(editor_.viewport()->rect().adjusted(margins, 0, 0, 0));
    const QColor outline = Colours(QApplication::palette()).faint;
    for (const int row : editor_.rowsOnView()) {
        const std::string_view line = editor_.rowText(row);
        for (const auto& [token, number] : colourNumbers(tokenize(line, editor_.syntax()))) {
            const std::optional<int> colour = colourMeant(number, row, file);
            if (!colour)
                continue;
            const std::size_t begin = editor_.startOf(row) + token.begin;
            const QRect digits = editor_.rectOf(begin, begin + token.text.size());
            const QColor fill = settings_.palette[*colour].colour;
            painter.fillRect(digits.left(), digits.bottom() - 1, digits.width() - 1, 2, fill);
            if (line[token.begin - 1] != ' ')
                continue;
            const int side = digits.width() / static_cast<int>(token.text.size()) - 1;
            const QRect swatch(digits.left() - side, digits.bottom() + 1 - side, side, side);
            painter.fillRect(swatch, outline);
            painter.fillRect(swatch.adjusted(1, 1, -1, -1), fill);
        }
    }
    painter.setClipping(false);
}

}  // namespace dai::editor
