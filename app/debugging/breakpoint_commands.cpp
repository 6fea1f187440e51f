#include "app/debugging/breakpoint_commands.h"

#include "app/debugging/breakpoint_dialog.h"
#include "app/debugging/breakpoints.h"
#include "app/debugging/margin.h"
#include "app/debugging/sources.h"
#include "app/debugging/widgets.h"
#include "app/documents/documents.h"
#include "app/shell/chrome.h"
#include "app/shell/links.h"
#include "app/workbench.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QHBoxLayout>
#include <QHeaderView>
#include <QMenu>
#include <QPushButton>
#include <QTreeWidget>

namespace dai::app {
namespace {

using debug::Breakpoint;
using editor::SourceEditor;

class BreakpointsPanel final : public DebugPanel {
    Q_DECLARE_TR_FUNCTIONS(BreakpointsPanel)
public:
    BreakpointsPanel(const Workbench& workbench, Sources& sources, Breakpoints& breakpoints)
        : DebugPanel(workbench.emulator), workbench_(workbench), sources_(sources),
          breakpoints_(breakpoints) {
        connect(&breakpoints, &Breakpoints::changed, this, [this] { redisplay(); });
    }

    void edit(const Breakpoint& breakpoint) {
        const auto edited =
            editBreakpoint(workbench_.chrome, breakpoint, [this](const Breakpoint& each) {
                return debug::syntaxErrorOf(each, sources_.map(), emulator().frame()->state);
            });
        if (!edited)
            return;
        breakpoints_.put(*edited);
        if (!edited->isOnLine())
            Chrome::reveal(*this);
    }

    void addWatchpoint() {
        const SourceEditor* editor = workbench_.tabs.current();
        const bool basic = editor && editor->language() == editor::Language::basic;
        edit({.kind = basic ? Breakpoint::Kind::variable : Breakpoint::Kind::memory,
              .target = editor ? editor->selectedText().section('\n', 0, 0).toStdString() : ""});
    }

private:
    enum Column { where, condition, hits, remark };

    void build() override {
        list_ = new QTreeWidget;
        styleAsList(*list_, "breakpointList", tr("Breakpoints and watchpoints"));
        list_->setHeaderLabels({tr("Where"), tr("Condition"), tr("Hits"), {}});
        list_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        setPlaceholder(*list_, tr("Click in the margin, or press F9, to stop at a line."));
        setFocusProxy(list_);
        connect(list_, &QTreeWidget::itemClicked, this, &BreakpointsPanel::showLine);
        connect(list_, &QTreeWidget::itemActivated, this, &BreakpointsPanel::editCurrent);
        connect(list_, &QTreeWidget::itemChanged, this, &BreakpointsPanel::takeCheckMark);

        auto* buttons = new QVBoxLayout;
        const auto addButton = [&](const QString& text, void (BreakpointsPanel::*handler)()) {
            auto* button = new QPushButton(text);
            connect(button, &QPushButton::clicked, this, handler);
            buttons->addWidget(button);
            return button;
        };
        addButton(tr("Add..."), &BreakpointsPanel::addWatchpoint);
        needARow_ = {addButton(tr("Edit..."), &BreakpointsPanel::editCurrent),
                     addButton(tr("Remove"), &BreakpointsPanel::removeCurrent)};
        buttons->addStretch();
        buttons->setSpacing(2);
        auto* removal = new QAction(this);
        removal->setShortcut(QKeySequence::Delete);
        removal->setShortcutContext(Qt::WidgetShortcut);
        connect(removal, &QAction::triggered, this, &BreakpointsPanel::removeCurrent);
        list_->addAction(removal);

        auto* layout = new QHBoxLayout(this);
        layout->setContentsMargins(0, 0, 4, 0);
        layout->addWidget(list_, 1);
        layout->addLayout(buttons);
    }

    void display(const qt::Frame& frame) override {
        const QSignalBlocker quiet(list_);
        const auto& entries = breakpoints_.all();
        while (list_->topLevelItemCount() > std::ssize(entries))
            delete list_->topLevelItem(list_->topLevelItemCount() - 1);
        for (int row = 0; const Breakpoints::Entry& entry : entries) {
            const Breakpoint& each = entry.breakpoint;
            QTreeWidgetItem* item = list_->topLevelItem(row++);
            item = item ? item : new QTreeWidgetItem(list_);
            const auto counted = frame.trapHits.find(each.id);
            const QString count =
                QString::number(counted == frame.trapHits.end() ? 0 : counted->second);
            item->setCheckState(where, each.enabled ? Qt::Checked : Qt::Unchecked);
            item->setText(where, titleOf(each, entry.lineText));
            item->setText(condition, fromUtf8(each.condition));
            item->setText(hits,
                          each.fromHit > 1 ? tr("%1 of %2").arg(count).arg(each.fromHit) : count);
            item->setText(remark, entry.obstacle.isEmpty() ? entry.lineText
                                                           : tr("Waiting: %1").arg(entry.obstacle));
            item->setForeground(remark, palette().placeholderText());
        }
        if (!list_->currentItem())
            list_->setCurrentItem(list_->topLevelItem(0));
        for (QWidget* button : needARow_)
            button->setEnabled(!entries.empty());
    }

    [[nodiscard]] std::optional<Breakpoint> breakpointOf(QTreeWidgetItem* item) const {
        const auto row = static_cast<std::size_t>(list_->indexOfTopLevelItem(item));
        const auto& entries = breakpoints_.all();
        return row < entries.size() ? std::optional(entries[row].breakpoint) : std::nullopt;
    }

    void showLine(QTreeWidgetItem* item) {
        if (const auto each = breakpointOf(item); each && each->isOnLine()) {
            workbench_.documents.show({each->target, each->line, 1});
            list_->setFocus();
        }
    }

    void takeCheckMark(QTreeWidgetItem* item) {
        if (auto each = breakpointOf(item)) {
            each->enabled = item->checkState(where) == Qt::Checked;
            breakpoints_.put(*each);
        }
    }

    void editCurrent() {
        if (const auto each = breakpointOf(list_->currentItem()))
            edit(*each);
    }

    void removeCurrent() {
        if (const auto each = breakpointOf(list_->currentItem()))
            breakpoints_.remove(each->id);
    }

    const Workbench& workbench_;
    Sources& sources_;
    Breakpoints& breakpoints_;
    QTreeWidget* list_ = nullptr;
    std::vector<QWidget*> needARow_;
};

void toggleOnLine(Breakpoints& breakpoints, const SourceEditor& editor, int line) {
    if (const Breakpoint breakpoint = breakpoints.onLine(editor, line); breakpoint.id == 0)
        breakpoints.put(breakpoint);
    else
        breakpoints.remove(breakpoint.id);
}

}  // namespace

void addBreakpointCommands(const Workbench& workbench, Sources& sources, Breakpoints& breakpoints) {
    using Panel = BreakpointsPanel;
    Chrome& chrome = workbench.chrome;
    auto* panel = new Panel(workbench, sources, breakpoints);
    chrome.addPanel("breakpoints", Panel::tr("Breakpoints"), panel, Place::belowEditor,
                    Presence::hidden);

    chrome.menu(Menu::debug).addSeparator();
    const QList<QAction*> needASource{
        chrome.addCommand(
            Menu::debug,
            {"debug/breakpoint", Panel::tr("Toggle Break&point"), Qt::Key_F9, "breakpoint"},
            [&] {
                const SourceEditor& editor = *workbench.tabs.current();
                toggleOnLine(breakpoints, editor, editor.cursorLocation().line);
            }),
        chrome.addCommand(
            Menu::debug,
            {"debug/condition", Panel::tr("Breakpoint with Con&dition..."), Qt::SHIFT | Qt::Key_F9},
            [&, panel] {
                const SourceEditor& editor = *workbench.tabs.current();
                panel->edit(breakpoints.onLine(editor, editor.cursorLocation().line));
            })};
    chrome.addCommand(Menu::debug,
                      {"debug/watchpoint", Panel::tr("Add &Watchpoint..."), Qt::CTRL | Qt::Key_F9},
                      [panel] { panel->addWatchpoint(); });
    chrome.addCommand(Menu::debug, {"debug/removeAll", Panel::tr("Re&move All Breakpoints")},
                      [&] { breakpoints.removeAll(); });
    chrome.menu(Menu::debug).addSeparator();
    chrome.addToggle(Menu::debug, {"debug/errors", Panel::tr("Stop at BASIC's &Errors")}, false,
                     [&](bool on) {
                         workbench.emulator.perform(
                             [on](debug::Session& session) { session.pauseAtErrors(on); });
                     });
    chrome
        .addToggle(Menu::debug, {"debug/accidents", Panel::tr("Stop at &Accidents")}, false,
                   [&](bool on) { breakpoints.stopAtAccidents(on); })
        ->setStatusTip(Panel::tr("Stack overflow, a write to ROM, or HLT with interrupts off"));

    const auto enable = [needASource](const SourceEditor* editor) {
        for (QAction* action : needASource)
            action->setEnabled(editor != nullptr);
    };
    enable(nullptr);
    QObject::connect(&workbench.tabs, &editor::EditorTabs::currentEditorChanged, panel, enable);
    QObject::connect(&workbench.tabs, &editor::EditorTabs::editorAdded, panel,
                     [&, panel](SourceEditor* editor) {
                         QObject::connect(editor, &SourceEditor::marginClicked, panel,
                                          [&, editor](int margin, int row) {
                                              if (margin == breakpointMargin)
                                                  toggleOnLine(breakpoints, *editor, row + 1);
                                          });
                         // Queued, so that the editor has seen the whole click before a dialog
                         // opens.
                         QObject::connect(
                             editor, &SourceEditor::marginRightClicked, panel,
                             [&, panel, editor = QPointer(editor)](int margin, int row) {
                                 if (margin == breakpointMargin && editor)
                                     panel->edit(breakpoints.onLine(*editor, row + 1));
                             },
                             Qt::QueuedConnection);
                     });
    QObject::connect(&workbench.links, &Links::watchpointWanted, panel,
                     [&, panel](MemoryRange range, bool reads, bool writes) {
                         // A single address would stand for the whole of its variable.
                         const bool single =
                             range.first == range.last && sources.map()->sizeAt(range.first) == 1;
                         const QString target =
                             hexWord(range.first) + (single ? "" : ".." + hexWord(range.last));
                         breakpoints.put({.kind = Breakpoint::Kind::memory,
                                          .target = target.toStdString(),
                                          .reads = reads,
                                          .writes = writes});
                         Chrome::reveal(*panel);
                     });
}

}  // namespace dai::app
