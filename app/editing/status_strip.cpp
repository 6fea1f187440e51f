#include "app/editing/status_strip.h"

#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "basic/memory_budget.h"
#include "editor/colours.h"
#include "editor/editor_tabs.h"
#include "editor/explanations.h"
#include "editor/plain_text.h"
#include "editor/source_editor.h"
#include "program/layout.h"

#include <QApplication>
#include <QHBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QToolButton>

namespace dai::app {
namespace {

using editor::SourceEditor;

constexpr int stripHeight = 20;
constexpr int widestPlace = 150;

struct NamedEncoding {
    const char* name;
    Encoding encoding;
    bool mark;
};

constexpr NamedEncoding namedEncodings[] = {{"UTF-8", Encoding::utf8, false},
                                            {"UTF-8 BOM", Encoding::utf8, true},
                                            {"UTF-16 LE", Encoding::utf16LittleEndian, true},
                                            {"UTF-16 BE", Encoding::utf16BigEndian, true},
                                            {"Windows-1252", Encoding::windows1252, false}};
constexpr std::pair<const char*, LineEnd> namedLineEnds[] = {
    {"LF", LineEnd::lf}, {"CR LF", LineEnd::crLf}, {"CR", LineEnd::cr}};

editor::LineCode sumOf(std::span<const editor::LineCode> lines) {
    editor::LineCode sum;
    for (const editor::LineCode& line : lines) {
        sum.address = sum.size == 0 ? line.address : sum.address;
        sum.size += line.size;
        sum.states += line.states;
        sum.statesIfTaken += line.statesIfTaken;
    }
    return sum;
}

QString placeOfCursor(const SourceEditor& editor) {
    const std::vector<editor::OutlineEntry>& outline = editor.facts()->outline;
    const auto after = std::ranges::upper_bound(outline, editor.rowOf(editor.caret()), {},
                                                &editor::OutlineEntry::row);
    const auto found =
        std::find_if(std::reverse_iterator(after), outline.rend(), [](const auto& entry) {
            return entry.kind != editor::OutlineEntry::Kind::localLabel;
        });
    return found != outline.rend() ? editor::toQString(found->text) : StatusStrip::tr("Outline");
}

}  // namespace

StatusStrip::StatusStrip(const Workbench& workbench) : workbench_(workbench) {
    setFixedHeight(std::max(stripHeight, fontMetrics().height() + 4));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(2, 0, 2, 0);
    row->setSpacing(6);
    const auto addLabel = [&](const char* id, int stretch) {
        auto* label = new QLabel;
        label->setObjectName(id);
        label->setTextFormat(Qt::PlainText);
        row->addWidget(label, stretch);
        return label;
    };
    place_ = addButton("editor/place", tr("Go to a symbol"));
    size_ = addLabel("editor/size", 1);
    size_->setAlignment(Qt::AlignCenter);
    position_ = addButton("editor/position", tr("Go to a line"));
    dialect_ = addLabel("editor/dialect", 0);
    encoding_ = addButton("editor/encoding", tr("The encoding that the file is saved in"));
    lineEnds_ = addButton("editor/lineEnds", tr("The line ends that the file is saved with"));
    // The editors may be made narrower than all this.
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    addFormatMenus();

    connect(place_, &QToolButton::clicked, &workbench.chrome.action("go/symbol"),
            &QAction::trigger);
    connect(position_, &QToolButton::clicked, &workbench.chrome.action("go/line"),
            &QAction::trigger);
    connect(&workbench.tabs, &editor::EditorTabs::currentEditorChanged, this,
            &StatusStrip::refresh);
    connect(&workbench.tabs, &editor::EditorTabs::editorAdded, this, [this](SourceEditor* editor) {
        connect(editor, &SourceEditor::analysed, this, &StatusStrip::refresh);
        connect(editor, &SourceEditor::restyled, this, &StatusStrip::refresh);
        connect(editor, &SourceEditor::SCN_UPDATEUI, this, &StatusStrip::refresh,
                Qt::QueuedConnection);
    });
}

QToolButton* StatusStrip::addButton(const char* id, const QString& name) {
    auto* button = new QToolButton;
    button->setObjectName(id);
    button->setAccessibleName(name);
    button->setToolTip(name);
    button->setAutoRaise(true);
    button->setMaximumHeight(height());
    layout()->addWidget(button);
    return button;
}

void StatusStrip::addFormatMenus() {
    QMenu& all = *workbench_.chrome.menu(Menu::edit).addMenu(tr("Encoding an&d Line Ends"));
    const auto add = [&](QToolButton& button, const char* name,
                         std::function<void(TextFormat&)> change) {
        button.addAction(workbench_.chrome.addCommand(
            all, {QString("edit/format/") + name, name}, [this, change = std::move(change)] {
                SourceEditor* editor = workbench_.tabs.current();
                if (!editor)
                    return;
                editor::Origin origin = editor->origin();
                change(origin.format);
                if (origin.format == editor->origin().format)
                    return;
                editor->setOrigin(origin);
                editor->markUnsaved();
            }));
    };
    for (const NamedEncoding& each : namedEncodings) {
        add(*encoding_, each.name, [each](TextFormat& format) {
            format = {each.encoding, each.mark, format.lineEnd};
        });
    }
    all.addSeparator();
    for (const auto& each : namedLineEnds)
        add(*lineEnds_, each.first, [each](TextFormat& format) { format.lineEnd = each.second; });
    for (QToolButton* button : {encoding_, lineEnds_})
        connect(button, &QToolButton::clicked, button, &QToolButton::showMenu);
}

void StatusStrip::refresh() {
    const SourceEditor* editor = workbench_.tabs.current();
    setVisible(editor != nullptr);
    if (!editor)
        return;
    const Location cursor = editor->cursorLocation();
    position_->setText(tr("Ln %1, Col %2").arg(cursor.line).arg(cursor.column));
    const bool isBasic = editor->syntax().isBasic();
    dialect_->setText(isBasic ? tr("BASIC")
                              : tr("8080 %1").arg(editor::toQString(
                                    assembler::nameOf(editor->syntax().dialect))));
    dialect_->setToolTip(
        isBasic ? QString()
                : tr("The dialect is recognised from the text. To choose one, put "
                     "\"dialect: standard\", cpm or dna in a comment in the first three lines."));
    const TextFormat format = editor->origin().format;
    for (const NamedEncoding& each : namedEncodings) {
        if (each.encoding == format.encoding &&
            (each.mark == format.byteOrderMark || each.encoding != Encoding::utf8))
            encoding_->setText(each.name);
    }
    lineEnds_->setText(namedLineEnds[static_cast<int>(format.lineEnd)].first);
    if (!editor->facts())
        return;
    place_->setText(editor::plainCaption(
        fontMetrics().elidedText(placeOfCursor(*editor), Qt::ElideRight, widestPlace)));
    showSize(*editor);
}

void StatusStrip::showSize(const SourceEditor& editor) {
    const program::Program& program = editor.analysis()->program();
    const std::span code(editor.facts()->code);
    bool tooLarge = false;
    QString tip;
    if (editor.syntax().isBasic() && program.basic) {
        const basic::MemoryBudget budget = basic::memoryBudget(
            *program.basic, program::spaceForBasic(program.load.blocks, *program.load.basic).heap);
        tooLarge = budget.used > budget.available;
        size_->setText(tr("%L1 of %L2 bytes in MODE %3")
                           .arg(budget.used)
                           .arg(budget.available)
                           .arg(editor::toQString(basic::modeName(budget.mode))));
        tip =
            tr("Program %L1, variables %L2, heap for strings and arrays %L3. The screen takes the "
               "rest of the memory, most in the mode shown.")
                .arg(program.basic->image.code.size())
                .arg(program.basic->image.symbols.size())
                .arg(program.basic->largestHeapSize);
    } else if (editor.hasSelectedText() && !code.empty()) {
        const auto [first, last] = editor.selectedRows();
        size_->setText(
            tr("Selected: %1").arg(editor::costOf(sumOf(code.subspan(first, last - first + 1)))));
        tip = tr("Each instruction is counted once, without the wait states of RAM.");
    } else {
        const editor::LineCode sum = sumOf(code);
        size_->setText(sum.size == 0 ? QString()
                                     : tr("%1 from %2")
                                           .arg(editor::costOf({.size = sum.size}),
                                                editor::hexText(sum.address)));
    }
    size_->setToolTip(tip.isEmpty() ? tip : editor::plainToolTip(tip));
    QPalette colours = QApplication::palette();
    if (tooLarge)
        colours.setColor(QPalette::WindowText, editor::Colours(colours).error);
    size_->setPalette(colours);
}

}  // namespace dai::app
