#include "basic/memory_budget.h"

namespace dai::basic {

std::string modeName(Byte mode) {
    if (mode == textMode)
        return "0";
    return std::to_string(mode / 2 + 1) + (mode % 2 != 0 ? "A" : "");
}

Address screenBottom(Byte mode) {
    // Modes 1 and 2 take the same memory, and so on; each pair unsplit, then split.
    constexpr std::array<Address, 6> bottoms = {0xB9C8, 0xB7A0, 0xA884, 0xA65C, 0x65E0, 0x63B8};
    constexpr Address textBottom = 0xB350;
    const std::size_t index = mode / 4U * 2 + mode % 2U;
    return index < bottoms.size() ? bottoms[index] : textBottom;
}

MemoryBudget memoryBudget(const Compilation& program, Address heap) {
    const Address bottom = screenBottom(program.largestMode);
    return {program.largestHeapSize + program.image.size(),
            static_cast<std::size_t>(bottom > heap ? bottom - heap : 0), program.largestMode};
}

}  // namespace dai::basic
