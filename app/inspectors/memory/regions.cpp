#include "app/inspectors/memory/regions.h"

#include "basic/ram.h"
#include "emulator/qt/frame.h"

#include <QCoreApplication>

namespace dai::app {
namespace {

constexpr int vectorsEnd = sysvar::POROM;
constexpr int portsStart = sysvar::MDATA;
/// Less room than this beside injected code is drawn as part of it.
constexpr int smallestGap = 0x100;

struct AreaFacts {
    const char* name;
    QRgb colour;
    const char* purpose;
};

// clang-format off
constexpr std::array<AreaFacts, 16> areaFacts{{
    {QT_TRANSLATE_NOOP("Area", "RST"), 0x9A6FD0,
     QT_TRANSLATE_NOOP("Area", "The eight stubs through which interrupts and bank calls jump.")},
    {QT_TRANSLATE_NOOP("Area", "System"), 0x6481B4,
     QT_TRANSLATE_NOOP("Area", "The firmware's variables.")},
    {QT_TRANSLATE_NOOP("Area", "Kept"), 0xB487B0,
     QT_TRANSLATE_NOOP("Area", "Kept for machine code by a raised HEAP; BASIC leaves it alone.")},
    {QT_TRANSLATE_NOOP("Area", "Code"), 0xD24FB8,
     QT_TRANSLATE_NOOP("Area", "Machine code that the workbench has put in.")},
    {QT_TRANSLATE_NOOP("Area", "Heap"), 0xEE7F2D,
     QT_TRANSLATE_NOOP("Area", "Strings and arrays. CLEAR sets its size.")},
    {QT_TRANSLATE_NOOP("Area", "EDIT"), 0xEE7F2D,
     QT_TRANSLATE_NOOP("Area", "The text being edited. It takes the heap's place and all free RAM.")},
    {QT_TRANSLATE_NOOP("Area", "Program"), 0x3FAE49,
     QT_TRANSLATE_NOOP("Area", "The BASIC program, as byte code.")},
    {QT_TRANSLATE_NOOP("Area", "Symbols"), 0x14AFB0,
     QT_TRANSLATE_NOOP("Area", "The names and values of BASIC's variables.")},
    {QT_TRANSLATE_NOOP("Area", "Free"), 0x8C9096,
     QT_TRANSLATE_NOOP("Area", "What FRE counts. BASIC grows up into it, and the screen down.")},
    {QT_TRANSLATE_NOOP("Area", "Archive"), 0x7B78EA,
     QT_TRANSLATE_NOOP("Area", "The top of the picture, kept here while a split mode shows text.")},
    {QT_TRANSLATE_NOOP("Area", "Screen"), 0x2F8FF0,
     QT_TRANSLATE_NOOP("Area", "The display list, which is read from #BFFF downwards.")},
    {QT_TRANSLATE_NOOP("Area", "ROM"), 0xA58A68,
     QT_TRANSLATE_NOOP("Area", "The fixed 8K of the firmware.")},
    {QT_TRANSLATE_NOOP("Area", "Bank %1"), 0xBD9445,
     QT_TRANSLATE_NOOP("Area", "One of the firmware's four banks, chosen by port #FD06.")},
    {QT_TRANSLATE_NOOP("Area", "Empty"), 0x8C9096,
     QT_TRANSLATE_NOOP("Area", "No memory. A write to #F000-#F7FF reports STACK OVERFLOW.")},
    {QT_TRANSLATE_NOOP("Area", "Stack"), 0xE5536B,
     QT_TRANSLATE_NOOP("Area", "256 bytes for calls, GOSUBs and loops, used from #F8FF downwards.")},
    {QT_TRANSLATE_NOOP("Area", "I/O"), 0xB5B020,
     QT_TRANSLATE_NOOP("Area", "The chips' ports, as a read would find them. Looking disturbs none.")},
}};
// clang-format on
static_assert(areaFacts.size() == static_cast<std::size_t>(Area::ports) + 1);

const AreaFacts& factsOf(Area area) { return areaFacts[static_cast<std::size_t>(area)]; }

/// The injected code in a stretch of RAM, with near neighbours joined so that few pieces are left.
std::vector<MemoryRange> codeWithin(const qt::Frame& frame, int first, int end) {
    constexpr std::size_t mostPieces = 3;
    std::vector<MemoryRange> pieces;
    for (const program::Block& block : frame.code) {
        const int from = std::max<int>(block.address, first);
        const int to = std::min(static_cast<int>(block.end()), end);
        if (from < to)
            pieces.push_back(upTo(from, to));
    }
    std::ranges::sort(pieces, {}, &MemoryRange::first);
    for (int gap = smallestGap;; gap *= 2) {
        std::vector<MemoryRange> joined;
        for (const MemoryRange piece : pieces) {
            if (joined.empty() || piece.first - joined.back().last > gap)
                joined.push_back(piece);
            joined.back().last = std::max(joined.back().last, piece.last);
        }
        if (joined.size() <= mostPieces)
            return joined;
    }
}

}  // namespace

std::vector<Region> regionsOf(const qt::Frame& frame) {
    std::vector<Region> regions;
    int next = 0;
    const auto extend = [&](Area area, int end) {
        if (end > next)
            regions.push_back({area, upTo(std::exchange(next, end), end)});
    };
    constexpr int ramEnd = ramSize;
    const basic::MemoryPointers at = basic::readPointers(frame.state.ram);
    // Where they collide, the screen wins: it is what the hardware shows.
    const int screen = std::clamp<int>(at.screenBottom, userRamStart, ramEnd);
    const auto belowScreen = [screen](int address) { return std::min(address, screen); };

    extend(Area::vectors, vectorsEnd);
    extend(Area::system, userRamStart);
    const int heap = belowScreen(at.heap);
    for (const MemoryRange piece : codeWithin(frame, next, heap)) {
        if (piece.first - next >= smallestGap)
            extend(Area::reserved, piece.first);
        extend(Area::code, heap - piece.last > smallestGap ? piece.last + 1 : heap);
    }
    extend(Area::reserved, heap);
    extend(heapHoldsEditText(frame) ? Area::editBuffer : Area::heap, belowScreen(at.program));
    extend(Area::program, belowScreen(at.symbols));
    extend(Area::symbols, belowScreen(at.free));
    for (const MemoryRange piece : codeWithin(frame, next, screen)) {
        extend(Area::free, piece.first);
        extend(Area::code, piece.last + 1);
    }
    extend(Area::free, screen);
    if (const Byte mode = frame.peek(sysvar::SMODE); mode != basic::textMode && mode % 2 == 1)
        extend(Area::archive, std::min(frame.peekWord(sysvar::SCE) + 1, ramEnd));
    extend(Area::screen, ramEnd);
    extend(Area::fixedRom, bankedRomStart);
    extend(Area::bankedRom, romEnd);
    extend(Area::nothing, stackStart);
    extend(Area::stack, stackEnd);
    extend(Area::nothing, portsStart);
    extend(Area::ports, addressCount);
    return regions;
}

bool heapHoldsEditText(const qt::Frame& frame) {
    constexpr Byte fromEditBuffer = 2;
    const basic::MemoryPointers at = basic::readPointers(frame.state.ram);
    const Address text = frame.peekWord(sysvar::EBUFR);
    if (frame.peek(sysvar::EFSW) == fromEditBuffer)
        return text >= at.heap && text < at.program;
    return at.free == at.screenBottom && text == at.heap + 2 &&
           frame.peekWord(sysvar::EBUFS) + 2 == at.program && at.heap + at.heapSize != at.program;
}

Address stackHighWater(const qt::Frame& frame) {
    // More zeros than a loop's record holds: what lies below them was put there by a program.
    constexpr int longestZeros = 16;
    const Address pointer = frame.state.cpu.sp;
    int lowest = machine::isStack(pointer) ? pointer : stackEnd;
    const auto code = codeWithin(frame, stackStart, lowest);
    const int floor = code.empty() ? stackStart : code.back().last + 1;
    for (int address = lowest - 1; address >= std::max(floor, lowest - longestZeros); --address) {
        if (frame.peek(static_cast<Address>(address)) != 0)
            lowest = address;
    }
    return std::min(static_cast<Address>(lowest),
                    frame.traffic ? frame.traffic->lowestStack : stackEnd);
}

QString nameOf(Area area, unsigned bank) {
    const QString name = QCoreApplication::translate("Area", factsOf(area).name);
    return area == Area::bankedRom ? name.arg(bank) : name;
}

QString purposeOf(Area area) { return QCoreApplication::translate("Area", factsOf(area).purpose); }

QColor colourOf(Area area) { return factsOf(area).colour; }

}  // namespace dai::app
