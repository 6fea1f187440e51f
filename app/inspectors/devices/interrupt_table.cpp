#include "app/inspectors/devices/interrupt_table.h"

#include "app/inspectors/devices/lamp.h"
#include "app/inspectors/number_text.h"
#include "emulator/machine/raster.h"
#include "emulator/qt/frame.h"

#include <QKeyEvent>

namespace dai::app {
namespace {

using machine::ticksPerFrame;

struct Request {
    const char* source;
    std::optional<unsigned> timer;
    const char* use;
};

/// docs/reference/hardware.md, section 4.
constexpr std::array<Request, requestCount> requests{{
    {QT_TRANSLATE_NOOP("InterruptTable", "Timer 1"), 0,
     QT_TRANSLATE_NOOP("InterruptTable", "The firmware uses it for the monitor's single step.")},
    {QT_TRANSLATE_NOOP("InterruptTable", "Timer 2"), 1,
     QT_TRANSLATE_NOOP("InterruptTable", "The firmware masks it, and uses RST 1 as a call.")},
    {QT_TRANSLATE_NOOP("InterruptTable", "Stack overflow"), std::nullopt,
     QT_TRANSLATE_NOOP("InterruptTable", "Any write to #F000-#F7FF raises it.")},
    {QT_TRANSLATE_NOOP("InterruptTable", "Timer 3 (sound)"), 2,
     QT_TRANSLATE_NOOP("InterruptTable", "The firmware steps the envelopes with it.")},
    {QT_TRANSLATE_NOOP("InterruptTable", "RS-232 received"), std::nullopt,
     QT_TRANSLATE_NOOP("InterruptTable", "The firmware masks it, and uses RST 4 as a call.")},
    {QT_TRANSLATE_NOOP("InterruptTable", "RS-232 sent"), std::nullopt,
     QT_TRANSLATE_NOOP("InterruptTable", "The firmware masks it, and uses RST 5 as a call.")},
    {QT_TRANSLATE_NOOP("InterruptTable", "Timer 4 (keys)"), 3,
     QT_TRANSLATE_NOOP("InterruptTable", "The firmware scans the keyboard with it.")},
    {QT_TRANSLATE_NOOP("InterruptTable", "Timer 5"), 4,
     QT_TRANSLATE_NOOP("InterruptTable", "The firmware's clock counts frames with it.")},
}};

constexpr Byte frameRaisesLastRequest = 0x04;
constexpr Ticks ticksPerMillisecond = ticksPerSecond / 1000;
constexpr Ticks pictureFrom =
    (machine::blankingLines + machine::firstVisibleLine) * machine::ticksPerScanLine;
constexpr Ticks pictureUntil = pictureFrom + machine::visibleLineCount * machine::ticksPerScanLine;

Address vectorOf(unsigned request) { return static_cast<Address>(sysvar::I0USA + 2 * request); }

QString millisecondWords(Ticks ticks) {
    return InterruptTable::tr("%1 ms").arg(static_cast<double>(ticks) / ticksPerMillisecond, 0, 'f',
                                           1);
}

QString durationWords(Ticks ticks) {
    return ticks < ticksPerMillisecond
               ? InterruptTable::tr("%1 µs").arg(ticks * 1000 / ticksPerMillisecond)
               : millisecondWords(ticks);
}

QString spanWords(const HandlerTimes::Span& span) {
    const Ticks line = span.from / machine::ticksPerScanLine - machine::blankingLines;
    return InterruptTable::tr("At %1 (%2), for %3")
        .arg(millisecondWords(span.from),
             line >= 0 && line < machine::scanLineCount
                 ? InterruptTable::tr("scan line %1").arg(line)
                 : InterruptTable::tr("blanking"),
             durationWords(span.length));
}

LiveModel& makeInterruptModel(QObject* owner) {
    constexpr unsigned figure = LiveModel::rightAligned;
    return *new LiveModel({{InterruptTable::tr("RST")},
                           {InterruptTable::tr("Source")},
                           {InterruptTable::tr("Mask")},
                           {InterruptTable::tr("Pending")},
                           {InterruptTable::tr("Due in"), figure},
                           {InterruptTable::tr("Where it ran in the frame (0–20 ms)")},
                           {InterruptTable::tr("Lasts"), figure},
                           {InterruptTable::tr("CPU"), figure}},
                          owner);
}

}  // namespace

InterruptTable::InterruptTable(Links& links, QObject* owner)
    : InterruptTable(links, makeInterruptModel(owner)) {}

InterruptTable::InterruptTable(Links& links, LiveModel& model)
    : PaintedTable(model, tr("Interrupts"),
                   [this](const CellPainter::Cell& cell) { return paintCell(cell); }),
      model_(model) {
    setObjectName("devices/interrupts");
    model.replaceRows(std::vector<LiveModel::Row>(requestCount));
    fitColumns({"0", tr("RS-232 received"), "0", "0", "16.3 ms", {}, "16.3 ms", "10.0 %"});
    explainWith([this](const QModelIndex& cell, int /*x*/) { return explain(cell); });
    link(links, [](int row) {
        constexpr int stubBytes = 8;
        const auto request = static_cast<unsigned>(row);
        const auto stub = static_cast<Address>(row * stubBytes);
        std::vector<MemoryRange> places{
            {vectorOf(request), static_cast<Address>(vectorOf(request) + 1)},
            {stub, static_cast<Address>(stub + stubBytes - 1)}};
        if (const auto number = requests[request].timer) {
            const auto port = static_cast<Address>(sysvar::UTIAD + *number);
            places.push_back({port, port});
        }
        return places;
    });
    connect(this, &QTableView::doubleClicked, this, [this, &links](const QModelIndex& cell) {
        emit links.disassemblyWanted(handlers_[static_cast<unsigned>(cell.row())]);
    });
}

void InterruptTable::keyPressEvent(QKeyEvent* event) {
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) &&
        currentIndex().isValid())
        emit doubleClicked(currentIndex());
    else
        PaintedTable::keyPressEvent(event);
}

void InterruptTable::show(const qt::Frame& frame) {
    const Ticks now = frame.state.now;
    chips::Tms5501 chip = frame.state.devices.tms5501;
    chip.advanceTo(now);
    times_ = handlerTimesOf(frame.interrupts, now);
    if (const auto at = frame.paused() ? std::optional(now % ticksPerFrame) : std::nullopt;
        std::exchange(pausedAt_, at) != at)
        viewport()->update();

    std::vector<LiveModel::Row> rows;
    for (unsigned number = 0; number < requestCount; ++number) {
        const Request& request = requests[number];
        const HandlerTimes& times = times_[number];
        handlers_[number] = frame.peekWord(vectorOf(number));
        const bool byFrame =
            number + 1 == requestCount && (chip.command() & frameRaisesLastRequest) != 0;
        const Ticks due = request.timer ? chip.timerDue(*request.timer) : never;
        QStringList spans;
        for (const HandlerTimes::Span& span : times.spans)
            spans << spanWords(span);
        rows.push_back(
            {QString::number(number), byFrame ? tr("Frame (clock)") : tr(request.source),
             QString::number(chip.mask() >> number & 1),
             QString::number(chip.requests() >> number & 1),
             due != never    ? millisecondWords(due - now)
             : request.timer ? QStringLiteral("–")
                             : QString(),
             spans.join('\n'), times.duration ? durationWords(*times.duration) : QString(),
             times.share > 0 ? tr("%1 %").arg(100 * times.share, 0, 'f', 1) : QString()});
    }
    model_.setRows(std::move(rows), frame);
}

bool InterruptTable::paintCell(const CellPainter::Cell& cell) const {
    const int column = cell.index.column();
    if (column == lane) {
        paintLane(cell);
        return true;
    }
    if (column == mask || column == pending) {
        paintLamp(cell.painter, cell.area.center(), cell.index.data() == "1",
                  column == mask ? cell.colours.success : cell.colours.warning, cell.colours);
        return true;
    }
    if (column <= source && cell.index.siblingAtColumn(mask).data() != "1")
        cell.painter.setPen(cell.colours.faint);
    return false;
}

void InterruptTable::paintLane(const CellPainter::Cell& cell) const {
    constexpr Ticks ruleEvery = 5 * ticksPerMillisecond;
    const QRect area = cell.area.adjusted(0, -1, 0, 1);
    const auto xOf = [&area](Ticks time) {
        return area.left() + static_cast<int>(time * area.width() / ticksPerFrame);
    };
    const auto fill = [&](Ticks from, Ticks until, int leastWidth, int inset, QColor colour,
                          int alpha) {
        colour.setAlpha(alpha);
        cell.painter.fillRect(xOf(from), area.top() + inset,
                              std::max(xOf(until) - xOf(from), leastWidth),
                              area.height() - 2 * inset, colour);
    };
    fill(0, pictureFrom, 1, 0, cell.colours.text, 20);
    fill(pictureUntil, ticksPerFrame, 1, 0, cell.colours.text, 20);
    for (Ticks time = 0; time <= ticksPerFrame; time += ruleEvery)
        fill(time, time, 1, 0, cell.colours.text, 40);
    // At a frame's start, all that there is to see is the frame before.
    const bool midFrame = pausedAt_.value_or(0) >= machine::ticksPerScanLine;
    for (const HandlerTimes::Span& span : times_[static_cast<unsigned>(cell.index.row())].spans)
        fill(span.from, span.from + span.length, 2, 2, cell.colours.keyword,
             midFrame && span.earlierFrame ? 110 : 255);
    if (pausedAt_)
        fill(*pausedAt_, *pausedAt_, 1, 0, cell.colours.error, 255);
}

QString InterruptTable::explain(const QModelIndex& cell) const {
    const auto number = static_cast<unsigned>(cell.row());
    const bool set = cell.data() == "1";
    switch (cell.column()) {
    case mask: return set ? tr("1: the request is let through.") : tr("0: the request is masked.");
    case pending:
        return set ? tr("1: the request has been raised, and not yet served.")
                   : tr("0: no request.");
    case timer:
        return requests[number].timer ? tr("The time until the timer runs out, if it is running.")
                                      : QString();
    case lane:
        return cell.data().toString().isEmpty() ? tr("It has not run in the last 20 ms.")
                                                : QString();
    case duration: return tr("The mean time from the interrupt to its return.");
    case share: return tr("The handler's share of the CPU's time.");
    default:
        return tr("%1\nIts vector at %2 points to %3. Double-click to see that code.")
            .arg(tr(requests[number].use), hexWord(vectorOf(number)), hexWord(handlers_[number]));
    }
}

}  // namespace dai::app
