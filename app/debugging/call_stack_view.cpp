#include "app/debugging/call_stack_view.h"

#include "app/debugging/sources.h"
#include "app/debugging/widgets.h"
#include "app/shell/links.h"
#include "app/workbench.h"
#include "emulator/debug/call_stack.h"
#include "emulator/debug/listing.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QHeaderView>

namespace dai::app {

CallStackView::CallStackView(const Workbench& workbench, Sources& sources)
    : workbench_(workbench), sources_(sources) {
    styleAsList(*this, "callStack", tr("Call stack"));
    setHeaderLabels({tr("Call stack"), {}});
    header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    setPlaceholder(*this, tr("Pause to see the calls"));
    const auto openItem = [this](QTreeWidgetItem* item) {
        open(Level(levels_.at(static_cast<std::size_t>(indexOfTopLevelItem(item)))));
    };
    connect(this, &QTreeWidget::itemClicked, this, openItem);
    connect(this, &QTreeWidget::itemActivated, this, openItem);
}

void CallStackView::follow(const qt::FramePointer& frame) {
    const qt::FramePointer before = std::exchange(frame_, frame);
    if (!frame->paused()) {
        if (topLevelItemCount() > 0)
            clear();
        return;
    }
    if (asking_ || (before && before->stop == frame->stop && before->state == frame->state))
        return;
    if (frame->stop->level == debug::Level::basic)
        return fill({});
    asking_ = true;
    workbench_.emulator.ask(
        [](debug::Session& session) {
            return debug::openCalls(session.debugger().history(), session.machine());
        },
        this,
        [this, frame](const std::vector<debug::Call>& calls) {
            asking_ = false;
            if (frame_->stop == frame->stop && frame_->state == frame->state)
                fill(calls);
            else
                follow(std::exchange(frame_, nullptr));
        });
}

void CallStackView::fill(const std::vector<debug::Call>& calls) {
    clear();
    levels_.clear();
    const machine::MachineState& state = frame_->state;
    const debug::SourceMap& map = *sources_.map();
    const auto addInstruction = [&](const debug::Call& call) {
        const std::string name = map.nameOf(call.from);
        const std::string text =
            debug::listInstruction(map, state, call.from.address, call.from.bank).text;
        auto* item = new QTreeWidgetItem(
            this, {fromUtf8(name.empty() ? debug::addressText(call.from) : name),
                   call.interrupt ? tr("(interrupted)") : fromUtf8(text)});
        item->setToolTip(0, fromUtf8(debug::addressText(call.from)));
        for (int column = 0; column < columnCount() && !debug::isUserCode(call.from.address);
             ++column)
            item->setForeground(column, palette().placeholderText());
        levels_.push_back({call.from});
    };
    if (frame_->stop->level == debug::Level::machineCode)
        addInstruction({debug::nextInstruction(state)});
    std::ranges::for_each(calls, addInstruction);

    const auto statement = debug::currentStatement(state);
    if (!statement)
        return;
    std::vector<Word> offsets = debug::openGosubs(state, map.firmware());
    offsets.insert(offsets.begin(), statement->offset);
    const std::vector<debug::ListedLine> program = debug::listProgram(state);
    for (const Word offset : offsets) {
        if (const debug::ListedLine* line = debug::lineHolding(program, offset)) {
            const QString number = QString::number(line->number);
            QString text = sources_.textOfStatement(state, offset);
            if (text.isEmpty())
                text = fromUtf8(line->text).mid(number.size()).trimmed();
            new QTreeWidgetItem(this, {tr("line %1").arg(number), text});
            levels_.push_back({std::nullopt, offset});
        }
    }
}

void CallStackView::open(const Level& level) {
    std::optional<Location> location;
    if (level.instruction)
        location = sources_.map()->locate(*level.instruction, frame_->state);
    else if (const auto statement = sources_.locate(frame_->state, level.statement))
        location = statement->location;
    if (!(location && sources_.show(*location, Sources::Focus::stays)) && level.instruction)
        emit workbench_.links.disassemblyWanted(level.instruction->address);
}

}  // namespace dai::app
