#include "app/debugging/margin.h"

#include "editor/colours.h"
#include "editor/source_editor.h"

#include <QApplication>
#include <QPainter>

#include <cmath>

namespace dai::app {
namespace {

using editor::SourceEditor;

constexpr int heatMargin = 2;
constexpr int heatWidth = 30;
constexpr int heatLevels = 9;
constexpr int statementIndicator = 20;

constexpr int numberOf(Mark mark) { return static_cast<int>(mark); }
constexpr int maskOf(int first, int last) { return (2 << last) - (1 << first); }

/// `draw` works in a square, or a rectangle, that is one unit high.
void defineMark(SourceEditor& editor, int number, int width,
                const std::function<void(QPainter&)>& draw) {
    const int height = editor.textHeight(0);
    const qreal scale = editor.devicePixelRatioF();
    QImage image(QSize(width, height) * scale, QImage::Format_ARGB32);
    image.setDevicePixelRatio(scale);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.scale(width, height);
    draw(painter);
    painter.end();
    editor.markerDefine(image, number);
}

void defineBreakpointMarks(SourceEditor& editor, const editor::Colours& colours) {
    const int size = editor.textHeight(0);
    const auto disc = [&](Mark mark, const QColor& colour, bool filled) {
        defineMark(editor, numberOf(mark), size, [&](QPainter& painter) {
            painter.setPen(QPen(colour, 0.09));
            painter.setBrush(filled ? QBrush(colour) : QBrush());
            painter.drawEllipse(QPointF(0.5, 0.5), 0.28, 0.28);
            if (mark == Mark::conditional) {
                painter.fillRect(QRectF(0.33, 0.38, 0.34, 0.08), colours.paper);
                painter.fillRect(QRectF(0.33, 0.54, 0.34, 0.08), colours.paper);
            }
        });
    };
    disc(Mark::breakpoint, colours.error, true);
    disc(Mark::conditional, colours.error, true);
    disc(Mark::disabled, colours.faint, false);
    disc(Mark::unbound, colours.error, false);

    const auto arrow = [&](Mark mark, Mark line, QColor colour) {
        defineMark(editor, numberOf(mark), size, [&](QPainter& painter) {
            painter.setPen(QPen(colours.paper, 0.05));
            painter.setBrush(colour);
            painter.drawPolygon(QPolygonF({{0.3, 0.18}, {0.95, 0.5}, {0.3, 0.82}}));
        });
        editor.markerDefine(SourceEditor::Background, numberOf(line));
        colour.setAlpha(36);
        editor.setMarkerBackgroundColor(colour, numberOf(line));
    };
    const QColor amber =
        editor::isDark(QApplication::palette()) ? colours.warning : QColor(0xE8A200);
    arrow(Mark::current, Mark::currentLine, amber);
    arrow(Mark::culprit, Mark::culpritLine, colours.keyword);
    editor.setIndicatorForegroundColor(QColor(amber.red(), amber.green(), amber.blue(), 60),
                                       statementIndicator);
    editor.setIndicatorOutlineColor(QColor(amber.red(), amber.green(), amber.blue(), 200),
                                    statementIndicator);
    editor.setMarginWidth(breakpointMargin, size);
}

void defineHeatMarks(SourceEditor& editor, const editor::Colours& colours) {
    defineMark(editor, numberOf(Mark::neverRun), heatWidth, [&](QPainter& painter) {
        for (const qreal left : {0.05, 0.25, 0.45})
            painter.fillRect(QRectF(left, 0.44, 0.1, 0.12), colours.faint);
    });
    for (int level = 1; level <= heatLevels; ++level) {
        const float heat = static_cast<float>(level - 1) / (heatLevels - 1);
        const QColor colour = heat < 0.5F
                                  ? editor::blend(colours.success, colours.warning, 2 * heat)
                                  : editor::blend(colours.warning, colours.error, 2 * heat - 1);
        defineMark(editor, numberOf(Mark::neverRun) + level, heatWidth, [&](QPainter& painter) {
            painter.fillRect(QRectF(0.05, 0.15, 0.07 + 0.83 * heat, 0.7), colour);
        });
    }
}

}  // namespace

void prepareMargins(SourceEditor& editor) {
    editor.setMarginType(breakpointMargin, SourceEditor::SymbolMargin);
    // Scintilla draws a translucent background only for a marker that some margin has.
    editor.setMarginMarkerMask(breakpointMargin, maskOf(0, numberOf(Mark::currentLine)));
    editor.setMarginSensitivity(breakpointMargin, true);
    editor.SendScintilla(SourceEditor::SCI_SETMARGINCURSORN, breakpointMargin,
                         SourceEditor::SC_CURSORARROW);
    editor.setMarginType(heatMargin, SourceEditor::SymbolMargin);
    editor.setMarginMarkerMask(
        heatMargin, maskOf(numberOf(Mark::neverRun), numberOf(Mark::neverRun) + heatLevels));
    editor.setMarginWidth(heatMargin, 0);
    editor.indicatorDefine(SourceEditor::FullBoxIndicator, statementIndicator);
    editor.setIndicatorDrawUnder(true, statementIndicator);

    const auto restyle = [&editor] {
        const editor::Colours colours(QApplication::palette());
        defineBreakpointMarks(editor, colours);
        defineHeatMarks(editor, colours);
    };
    restyle();
    QObject::connect(&editor, &SourceEditor::restyled, &editor, restyle);
    QObject::connect(&editor, &SourceEditor::SCN_ZOOM, &editor, restyle);
}

void addMark(SourceEditor& editor, Mark mark, int line) {
    editor.markerAdd(line - 1, numberOf(mark));
}

void clearMarks(SourceEditor& editor, Mark first, Mark last) {
    for (int number = numberOf(first); number <= numberOf(last); ++number)
        editor.markerDeleteAll(number);
}

void markStatement(SourceEditor& editor, int line, int column, int length) {
    editor.SendScintilla(SourceEditor::SCI_SETINDICATORCURRENT, statementIndicator);
    editor.SendScintilla(SourceEditor::SCI_INDICATORCLEARRANGE, 0UL,
                         static_cast<long>(editor.length()));
    if (length == 0)
        return;
    const int end =
        std::min(column - 1 + length, static_cast<int>(editor.text(line - 1).remove('\n').size()));
    if (column <= end)
        editor.fillIndicatorRange(line - 1, column - 1, line - 1, end, statementIndicator);
}

void showHeat(SourceEditor& editor, const std::vector<LineHeat>& lines) {
    if (lines.empty() && editor.marginWidth(heatMargin) == 0)
        return;
    // Each change of a marker costs a notification, and most stay as they are.
    const int first = numberOf(Mark::neverRun);
    std::vector<int> wanted(static_cast<std::size_t>(editor.lines()), -1);
    for (const LineHeat& each : lines) {
        const auto level = 1 + std::lround(std::sqrt(each.share) * (heatLevels - 1));
        if (const auto row = static_cast<std::size_t>(each.line - 1); row < wanted.size())
            wanted[row] = std::max(wanted[row], first + (each.ran ? static_cast<int>(level) : 0));
    }
    for (int row = 0; const int marker : wanted) {
        const unsigned present =
            editor.markersAtLine(row) & static_cast<unsigned>(maskOf(first, first + heatLevels));
        if (present != (marker < 0 ? 0U : 1U << marker)) {
            for (int each = first; each <= first + heatLevels; ++each) {
                if ((present >> each & 1U) != 0)
                    editor.markerDelete(row, each);
            }
            if (marker >= 0)
                editor.markerAdd(row, marker);
        }
        ++row;
    }
    editor.setMarginWidth(heatMargin, lines.empty() ? 0 : heatWidth);
}

}  // namespace dai::app
