#include "editor/marks.h"

#include "common/strings.h"
#include "editor/analysis/analysis.h"
#include "editor/colours.h"
#include "editor/scintilla.h"
#include "editor/source_editor.h"

#include <QApplication>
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

Marks::Marks(SourceEditor& editor) : editor_(editor) {
    for (const int each : {indicator::warning, indicator::error})
        editor.indicatorDefine(QsciScintilla::SquigglePixmapIndicator, each);
    for (const int each : {indicator::sameName, indicator::match})
        editor.indicatorDefine(QsciScintilla::FullBoxIndicator, each);
    editor.indicatorDefine(QsciScintilla::PlainIndicator, indicator::link);
    editor.markerDefine(QsciScintilla::Background, marker::runError);
    editor.setAnnotationDisplay(QsciScintilla::AnnotationStandard);
    restyle();

    connect(&editor, &SourceEditor::restyled, this, &Marks::restyle);
    connect(&editor, &Scintilla::SCN_UPDATEUI, this, &Marks::markUses, Qt::QueuedConnection);
    connect(&editor, &SourceEditor::analysed, this, [this] {
        markedName_ = nullptr;
        editor_.clearIndicator(indicator::sameName);
        markUses();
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
    editor_.SendScintilla(Scintilla::SCI_STYLESETBACK, extra_style::runError, colours.paper);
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
        std::size_t end = column > 0
                              ? editor_.positionOf(line, column + std::max(problem.length, 1))
                              : editor_.endOf(line - 1);
        // One that points into the indentation is about the whole line.
        const std::string_view text = editor_.rowText(line - 1);
        const std::string_view words = trimmed(text);
        const std::size_t first = editor_.startOf(line - 1) + (words.data() - text.data());
        if (!words.empty() && end <= first)
            std::tie(begin, end) = std::pair(first, first + words.size());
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
    editor_.annotate(row, u"↳ "_qs + QString::fromStdString(error->message), extra_style::runError);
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

}  // namespace dai::editor
