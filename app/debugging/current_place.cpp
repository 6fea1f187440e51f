#include "app/debugging/current_place.h"

#include "app/debugging/breakpoint_dialog.h"
#include "app/debugging/breakpoints.h"
#include "app/debugging/margin.h"
#include "app/debugging/sources.h"
#include "app/debugging/widgets.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "basic/ram.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"
#include "emulator/debug/listing.h"
#include "emulator/qt/emulator.h"

#include <QStatusBar>

namespace dai::app {
namespace {

using debug::StopCause;
using editor::SourceEditor;

std::optional<Word> lineOfStatement(const qt::Frame& frame, std::optional<Word> offset) {
    if (!offset)
        return std::nullopt;
    return basic::lineAt(frame.state.ram,
                         static_cast<Address>(frame.peekWord(sysvar::TXTBGN) + *offset));
}

std::optional<Word> runningOffset(const qt::Frame& frame) {
    const auto statement = debug::currentStatement(frame.state);
    return statement ? std::optional(statement->offset) : std::nullopt;
}

}  // namespace

CurrentPlace::CurrentPlace(const Workbench& workbench, Sources& sources,
                           const Breakpoints& breakpoints)
    : QObject(&workbench.chrome), workbench_(workbench), sources_(sources),
      breakpoints_(breakpoints) {
    connect(&workbench.emulator, &qt::Emulator::stopped, this, &CurrentPlace::show);
    connect(&workbench.emulator, &qt::Emulator::runEnded, this,
            [this](const control::Outcome& outcome) { lastError_ = fromUtf8(outcome.message); });
    connect(&workbench.emulator, &qt::Emulator::frameReady, this,
            [this](const qt::FramePointer& frame) {
                if (shownPc_ && !frame->paused()) {
                    clear();
                    emit changed();
                } else if (shownPc_ && frame->state.now == shownTime_ &&
                           shownPc_ != frame->state.cpu.pc) {
                    show(frame);  // The user has edited PC.
                }
            });
}

void CurrentPlace::clear() {
    for (SourceEditor* editor : workbench_.tabs.editors()) {
        clearMarks(*editor, Mark::culprit, Mark::currentLine);
        markStatement(*editor, 1, 1, 0);
    }
    if (workbench_.chrome.statusBar()->currentMessage() == reason_)
        workbench_.chrome.statusBar()->clearMessage();
    shownPc_.reset();
    reason_.clear();
}

void CurrentPlace::show(const qt::FramePointer& frame) {
    clear();
    shownPc_ = frame->state.cpu.pc;
    shownTime_ = frame->state.now;
    markStatements(*frame);
    const debug::Stop& stop = *frame->stop;
    const bool hasSource = stop.level == debug::Level::basic || markCode(*frame);
    reason_ = explain(*frame);
    if (!reason_.isEmpty())
        workbench_.chrome.statusBar()->showMessage(reason_);
    emit changed();
    const bool wanted = stop.cause != StopCause::request &&
                        stop.cause != StopCause::startOfHistory &&
                        stop.cause != StopCause::hostWrite;
    if (stop.level == debug::Level::machineCode &&
        (wanted || (!hasSource && debug::isUserCode(frame->state.cpu.pc))))
        emit stoppedInCode(hasSource);
}

void CurrentPlace::markStatements(const qt::Frame& frame) {
    const bool inFront = frame.stop->level == debug::Level::basic;
    const auto mark = [&](std::optional<Word> offset, Mark arrow, Mark background) {
        if (!offset || (!inFront && !sources_.map()->basicIn(frame.state)))
            return;
        const auto statement = sources_.locate(frame.state, *offset);
        if (!statement)
            return;
        const Location& at = statement->location;
        SourceEditor* editor =
            inFront ? sources_.show(at, Sources::Focus::stays) : sources_.editorOf(at.file);
        if (const auto line = sources_.lineNow(at); editor && line) {
            addMark(*editor, arrow, *line);
            addMark(*editor, background, *line);
            if (offset == runningOffset(frame))
                markStatement(*editor, *line, at.column, statement->length);
        }
    };
    // Of the two, the statement that changed a value is the one to look at, and so comes last.
    mark(runningOffset(frame), inFront ? Mark::current : Mark::culprit,
         inFront ? Mark::currentLine : Mark::culpritLine);
    mark(frame.stop->statement, Mark::culprit, Mark::culpritLine);
}

bool CurrentPlace::markCode(const qt::Frame& frame) {
    const debug::Stop& stop = *frame.stop;
    // Nobody who merely pauses wants to be taken into the firmware.
    const bool followsFirmware = stop.cause == StopCause::step || stop.cause == StopCause::trap ||
                                 stop.cause == StopCause::lastWrite;
    const auto mark = [&](debug::CodeAddress place, Mark arrow, Mark background,
                          bool mayOpenFirmware) {
        if (!debug::isUserCode(place.address) && !mayOpenFirmware)
            return false;
        const auto at = sources_.map()->locate(place, frame.state);
        SourceEditor* editor = at ? sources_.show(*at, Sources::Focus::stays) : nullptr;
        const auto line = editor ? sources_.lineNow(*at) : std::nullopt;
        if (line) {
            addMark(*editor, arrow, *line);
            addMark(*editor, background, *line);
        }
        return line.has_value();
    };
    debug::CodeAddress next = debug::nextInstruction(frame.state);
    if (frame.state.cpu.halted)
        --next.address;
    if (!stop.culprit || stop.culprit == next)
        return mark(next, Mark::current, Mark::currentLine, followsFirmware);
    mark(next, Mark::current, Mark::currentLine,
         followsFirmware && !debug::isUserCode(stop.culprit->address));
    return mark(*stop.culprit, Mark::culprit, Mark::culpritLine, true);
}

QString CurrentPlace::named(debug::CodeAddress place) const {
    const QString address = fromUtf8(debug::addressText(place));
    const QString name = fromUtf8(sources_.map()->nameOf(place));
    return name.isEmpty() ? address : tr("%1 (%2)").arg(name, address);
}

QString CurrentPlace::accessedIn(const qt::Frame& frame) const {
    const Address address = frame.stop->accessed.value();
    const auto holder = debug::holderOf(frame.state.ram, address);
    return holder ? tr("%1 (%2)").arg(fromUtf8(holder->name), hexWord(address)) : named({address});
}

QString CurrentPlace::culpritOf(const qt::Frame& frame) const {
    const debug::CodeAddress place = frame.stop->culprit.value();
    const QString instruction =
        tr("%1 at %2")
            .arg(fromUtf8(
                     debug::listInstruction(*sources_.map(), frame.state, place.address, place.bank)
                         .text),
                 named(place));
    const auto line = lineOfStatement(frame, runningOffset(frame));
    return line ? tr("line %1, with %2").arg(QString::number(*line), instruction) : instruction;
}

QString CurrentPlace::explainTrap(const qt::Frame& frame) const {
    const debug::Stop& stop = *frame.stop;
    const Breakpoints::Entry* entry = breakpoints_.withId(stop.trap);
    if (!entry)
        return tr("Stopped");
    const debug::Breakpoint& breakpoint = entry->breakpoint;
    const QString title = titleOf(breakpoint, entry->lineText);
    if (const std::string fault = debug::conditionFault(breakpoint, sources_.map(), frame.state);
        !fault.empty())
        return tr("%1: the condition has no value: %2").arg(title, fromUtf8(fault));
    if (stop.accessed)
        return tr("%1: %2, by %3").arg(title, accessedIn(frame), culpritOf(frame));
    if (!stop.statement)
        return tr("Breakpoint: %1").arg(title);
    const QString line = QString::number(lineOfStatement(frame, stop.statement).value_or(0));
    const QString value = fromUtf8(debug::watchedValue(breakpoint, sources_.map(), frame.state));
    return value.isEmpty()
               ? tr("Line %1 has changed %2").arg(line, fromUtf8(breakpoint.target))
               : tr("Line %1 has changed %2 to %3").arg(line, fromUtf8(breakpoint.target), value);
}

QString CurrentPlace::explain(const qt::Frame& frame) const {
    const debug::Stop& stop = *frame.stop;
    switch (stop.cause) {
    case StopCause::request:
    case StopCause::step: break;
    case StopCause::trap: return explainTrap(frame);
    case StopCause::runTimeError:
        return tr("This statement is about to fail with %1").arg(lastError_);
    case StopCause::stackOverflow: return tr("Stack overflow, by %1").arg(culpritOf(frame));
    case StopCause::romWrite:
        return tr("A write to ROM at #%1, by %2")
            .arg(hexDigits(stop.accessed.value(), 4), culpritOf(frame));
    case StopCause::deadHalt: return tr("HLT with interrupts off: the CPU would never go on");
    case StopCause::lastWrite:
        return tr("%1 was last written by %2").arg(accessedIn(frame), culpritOf(frame));
    case StopCause::hostWrite:
        return tr("%1 was last written by the workbench: an edit, an injection or a key")
            .arg(accessedIn(frame));
    case StopCause::startOfHistory: return tr("This is where the history begins");
    }
    return {};
}

}  // namespace dai::app
