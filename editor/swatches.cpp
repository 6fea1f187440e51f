#include "editor/swatches.h"

#include "editor/aid_settings.h"
#include "editor/analysis/operands.h"
#include "editor/colours.h"
#include "editor/fonts.h"
#include "editor/highlighter.h"
#include "editor/scintilla.h"
#include "editor/source_editor.h"

#include <QApplication>
#include <QFontMetrics>
#include <QPainter>
#include <QPalette>

namespace dai::editor {
namespace {

constexpr float blanksForASwatch = 2.6F;
constexpr int swatchGap = 2;

}  // namespace

Swatches::Swatches(SourceEditor& editor, const AidSettings& settings)
    : editor_(editor), settings_(settings) {
    makeRoom();
    connect(&editor, &SourceEditor::restyled, this, &Swatches::makeRoom);
    connect(&editor, &Scintilla::SCN_ZOOM, this, &Swatches::makeRoom);
    connect(&editor, &SourceEditor::painted, this, &Swatches::draw);
    connect(&editor, &SourceEditor::analysed, editor.viewport(), qOverload<>(&QWidget::update));
}

bool Swatches::areShown() const {
    return settings_.swatches && editor_.syntax().isBasic() && !settings_.palette.empty();
}

/// Scintilla cannot put anything between two characters. So the blank gets a larger font, which
/// widens it, and the height that this would add to every line is taken off again.
void Swatches::makeRoom() {
    const QFont font = codeFont();
    const auto setSize = [this](long points) {
        editor_.send(Scintilla::SCI_STYLESETSIZE, static_cast<int>(Style::swatchRoom), points);
    };
    setSize(font.pointSize());
    editor_.setExtraAscent(linePadding);
    editor_.setExtraDescent(linePadding);
    if (!areShown())
        return;
    const int usualHeight = editor_.textHeight(0);
    const long zoom = editor_.send(Scintilla::SCI_GETZOOM);
    const long usual = font.pointSize() + zoom;
    const long large = qRound(blanksForASwatch * static_cast<float>(usual));
    setSize(large - zoom);
    const int excess = editor_.textHeight(0) - usualHeight;
    const auto ascentAt = [&font](long points) {
        return static_cast<int>(
            QFontMetricsF(QFont(font.family(), static_cast<int>(points))).ascent());
    };
    const int above = ascentAt(large) - ascentAt(usual);
    editor_.setExtraAscent(linePadding - above);
    editor_.setExtraDescent(linePadding - (excess - above));
}

void Swatches::draw(QPainter& painter) const {
    if (!areShown())
        return;
    const FileFacts* file =
        editor_.analysis() ? editor_.analysis()->file(editor_.sourceName()) : nullptr;
    int margins = 0;
    for (int each = 0; each < editor_.margins(); ++each)
        margins += editor_.marginWidth(each);
    painter.save();
    painter.setClipRect(editor_.viewport()->rect().adjusted(margins, 0, 0, 0));
    const Colours colours(QApplication::palette());
    for (const int row : editor_.rowsOnView()) {
        const std::string_view line = editor_.rowText(row);
        for (const auto& [token, number] : colourNumbers(tokenize(line, editor_.syntax()))) {
            const std::optional<int> colour = colourMeant(number, row, file);
            const QBrush fill = colour ? QBrush(settings_.palette[*colour].colour)
                                       : QBrush(colours.faint, Qt::Dense4Pattern);
            const std::size_t begin = editor_.startOf(row) + token.begin;
            const QRect digits = editor_.rectOf(begin, begin + token.text.size());
            if (line[token.begin - 1] != ' ') {
                painter.fillRect(digits.adjusted(0, digits.height() - 2, 0, 0), fill);
                continue;
            }
            const int side = digits.height() * 5 / 8;
            const QRect swatch(digits.left() - swatchGap - side,
                               digits.top() + (digits.height() - side) / 2, side, side);
            painter.fillRect(swatch, colours.faint);
            painter.fillRect(swatch.adjusted(1, 1, -1, -1), colours.paper);
            painter.fillRect(swatch.adjusted(1, 1, -1, -1), fill);
        }
    }
    painter.restore();
}

}  // namespace dai::editor
