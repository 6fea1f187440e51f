#include "app/inspectors/pointers/faults.h"

#include "app/inspectors/memory/atlas.h"
#include "app/inspectors/number_text.h"
#include "basic/lister.h"
#include "basic/ram.h"
#include "editor/colours.h"
#include "editor/plain_text.h"

#include <QPainter>

namespace dai::app {
namespace {

QStringList faultsOfOrder(const basic::MemoryPointers& at) {
    QStringList faults;
    const auto unless = [&faults](bool sound, const QString& text, Word first, Word second) {
        if (!sound)
            faults << text.arg(hexWord(first), hexWord(second));
    };
    unless(at.free <= at.screenBottom,
           FaultBanner::tr("The symbol table runs into the screen: STBUSE %1 is above SCRBOT %2."),
           at.free, at.screenBottom);
    unless(at.screenBottom <= ramSize,
           FaultBanner::tr("The screen lies outside RAM: SCRBOT %1 is above %2."), at.screenBottom,
           ramSize);
    unless(at.heap >= userRamStart,
           FaultBanner::tr("The heap lies over the system variables: HEAP %1 is below %2."),
           at.heap, userRamStart);
    unless(at.heap <= at.program,
           FaultBanner::tr("The heap begins past its own end: HEAP %1 is above TXTBGN %2. NEW or "
                           "CLEAR moves the program up."),
           at.heap, at.program);
    unless(at.program < at.symbols,
           FaultBanner::tr("The program ends before it begins: STBBGN %1 is not above TXTBGN %2."),
           at.symbols, at.program);
    unless(at.symbols < at.free,
           FaultBanner::tr(
               "The symbol table ends before it begins: STBUSE %1 is not above STBBGN %2."),
           at.free, at.symbols);
    return faults;
}

/// The pointers must be in order.
QStringList faultsOfContents(const qt::Frame& frame, const basic::MemoryPointers& at) {
    const ByteView ram = frame.state.ram;
    QStringList faults;
    const auto mustReach = [&](std::size_t reached, int end, const QString& text) {
        if (static_cast<int>(reached) != end)
            faults << text.arg(hexWord(static_cast<Word>(reached)),
                               hexWord(static_cast<Word>(end)));
    };
    if (at.heap + at.heapSize != at.program)
        return {FaultBanner::tr("HEAP + HSIZE is %1 but the program is at %2. The next RUN, NEW or "
                                "CLEAR moves it.")
                    .arg(hexWord(static_cast<Word>(at.heap + at.heapSize)), hexWord(at.program))};
    const auto lines = basic::storedLines(programBytes(frame));
    mustReach(at.program + (lines.empty() ? 0
                                          : lines.back().offset + basic::lineHeaderSize +
                                                lines.back().statements.size()),
              at.symbols - 1,
              FaultBanner::tr("The program is damaged: its lines stop at %1, not at %2."));
    const auto symbols = basic::readSymbols(ram.first(at.free).subspan(at.symbols));
    mustReach(at.symbols + basic::tableSize(symbols) - 1, at.free - 1,
              FaultBanner::tr("The symbol table is damaged: its entries stop at %1, not at %2."));
    // Programs with no strings or arrays may keep code in the heap.
    if (std::ranges::any_of(symbols, [](const basic::Symbol& symbol) {
            return symbol.isArray || symbol.type == basic::Type::string;
        })) {
        const auto blocks = basic::readHeap(ram);
        mustReach(blocks.empty() ? at.heap : blocks.back().address + 2U + blocks.back().size,
                  at.program - 2,
                  FaultBanner::tr("The heap is damaged: its blocks stop at %1, not at %2."));
    }
    for (const program::Block& block : frame.code) {
        if (block.address < at.free && block.end() > at.program) {
            faults << FaultBanner::tr("BASIC lies over the machine code at %1.")
                          .arg(hexWord(block.address));
            break;
        }
    }
    return faults;
}

}  // namespace

FaultBanner::FaultBanner(QWidget* parent) : QLabel(parent) {
    setAccessibleName(tr("Faults in the arrangement of memory"));
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setContentsMargins(9, 2, 4, 2);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    hide();
}

QStringList FaultBanner::faultsOf(const qt::Frame& frame) {
    const basic::MemoryPointers at = basic::readPointers(frame.state.ram);
    QStringList faults = faultsOfOrder(at);
    // EDIT and LOAD take their time over rebuilding BASIC's memory.
    if (faults.isEmpty() && !heapHoldsEditText(frame) &&
        frame.tape.use() != control::TapeUse::reading)
        faults = faultsOfContents(frame, at);
    if (const Word used = frame.peekWord(sysvar::FFB); used + 1 < at.screenBottom && at.inOrder())
        faults << tr("BASIC may grow into the screen: SCRBOT %1 is above FFB + 1, %2.")
                      .arg(hexWord(at.screenBottom), hexWord(used + 1U));
    if (const Address pointer = frame.state.cpu.sp;
        !machine::isWritable(static_cast<Address>(pointer - 1)) && pointer != stackStart)
        faults << tr("The stack is not in RAM: SP is %1.").arg(hexWord(pointer));
    return faults;
}

void FaultBanner::check(const qt::Frame& frame) {
    constexpr int framesBetweenChecks = 25;
    if (!frame.paused() && --framesToNextCheck_ > 0)
        return;
    framesToNextCheck_ = framesBetweenChecks;
    const QStringList before = std::exchange(lastFound_, faultsOf(frame));
    QStringList faults = lastFound_;
    if (!frame.paused())
        faults.removeIf([&before](const QString& fault) { return !before.contains(fault); });
    setVisible(!faults.isEmpty());
    setText(faults.size() > 1 ? tr("%1 (and %2 more)").arg(faults.first()).arg(faults.size() - 1)
                              : faults.value(0));
    setToolTip(editor::plainToolTip(faults.join('\n')));
}

void FaultBanner::paintEvent(QPaintEvent* event) {
    const editor::Colours colours(palette());
    {
        QPainter painter(this);
        painter.fillRect(rect(), editor::blend(colours.paper, colours.error, 0.18F));
        painter.fillRect(0, 0, 3, height(), colours.error);
    }
    QLabel::paintEvent(event);
}

}  // namespace dai::app
