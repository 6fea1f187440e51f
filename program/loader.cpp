#include "program/loader.h"

#include "basic/characters.h"
#include "common/addresses.h"

#include <fmt/core.h>

// Every literal is hexadecimal and every name has a suffix, so that IMP makes no difference.

namespace dai::program {
namespace {

constexpr std::size_t dataPerLine = 16;
constexpr std::size_t bytesPerRemark = 120;
constexpr std::size_t textHeaderSize = basic::lineHeaderSize + 2;  // With a token and a length.
constexpr std::size_t longestHeapMove = 0x7000;                    // One CLEAR can do this much.

std::string peekWord(Address address) {
    return fmt::format("(PEEK(#{:X})+#100*PEEK(#{:X}))", address, address + 1);
}

std::string pokeWord(Address address, std::size_t value) {
    return fmt::format("POKE #{:X},#{:X}:POKE #{:X},#{:X}", address, value % 0x100, address + 1,
                       value / 0x100);
}

class LoaderWriter {
public:
    LoaderWriter(const Load& load, const LoaderPlan& plan) : load_(load), plan_(plan) {
        for (const Block& block : load.blocks) {
            if (!block.bytes.empty())
                carry(block);
        }
    }

    std::string write() {
        lines_ = {"", "REM LOADS THE MACHINE CODE"};
        raiseHeap();
        if (!carriers_.empty())
            storeCode();
        finish();
        lines_.insert(lines_.end(), carriers_.begin(), carriers_.end());
        if (carriers_.empty())
            lines_.emplace_back("REM");
        lines_.front() = fmt::format("GOTO {}", nextNumber() - 1);

        std::string text;
        int number = plan_.firstLine;
        for (const std::string& line : lines_)
            text += fmt::format("{} {}\n", number++, line);
        return text;
    }

private:
    [[nodiscard]] int nextNumber() const {
        return plan_.firstLine + static_cast<int>(lines_.size());
    }

    void addCarrier(std::string_view keyword, std::string_view text, std::size_t storedSize) {
        carriers_.push_back(fmt::format("{} {}", keyword, text));
        carriedSize_ += textHeaderSize + storedSize;
    }

    void addData(const std::string& text) { addCarrier("DATA", text, text.size()); }

    /// In DATA a block is its first and last address and then its bytes; each REM has an address.
    void carry(const Block& block) {
        const bool inData = plan_.carrier == Carrier::data;
        if (inData) {
            addData(
                fmt::format("#{:X},#{:X}", block.address, block.address + block.bytes.size() - 1));
            ++records_;
        }
        const std::size_t step = inData ? dataPerLine : bytesPerRemark;
        for (std::size_t at = 0; at < block.bytes.size(); at += step) {
            const ByteView piece =
                ByteView(block.bytes).subspan(at, std::min(step, block.bytes.size() - at));
            std::string text;
            if (inData) {
                for (const Byte byte : piece)
                    text += fmt::format("{}{}", text.empty() ? "" : ",", byte);
                addData(text);
                continue;
            }
            const auto address = static_cast<Address>(block.address + at);
            Bytes record = {lowByte(address), highByte(address)};
            record.insert(record.end(), piece.begin(), piece.end());
            addCarrier("REM", basic::escaped(asText(record), " "), record.size());
            ++records_;
        }
    }

    /// The original ROM loses its place if CLEAR moves a running program after HEAP was changed. So
    /// a large CLEAR moves the program first, and the heap's start is then brought up behind it.
    void raiseHeap() {
        for (std::size_t heap = userRamStart; heap < plan_.heap;) {
            heap = std::min<std::size_t>(plan_.heap, heap + longestHeapMove);
            lines_.push_back(fmt::format("IF {}>=#{:X} GOTO {}", peekWord(sysvar::HEAP), heap,
                                         nextNumber() + 3));
            lines_.push_back(fmt::format("CLEAR #{:X}-{}", heap + basic::defaultHeapSize,
                                         peekWord(sysvar::HEAP)));
            lines_.push_back(pokeWord(sysvar::HEAP, heap) + ':' +
                             pokeWord(sysvar::HSIZE, basic::defaultHeapSize));
        }
        const Word heapSize = load_.basic ? load_.basic->heapSize : basic::defaultHeapSize;
        clear_ = fmt::format("CLEAR #{:X}", heapSize);
        lines_.push_back(clear_);
    }

    void storeCode() {
        const std::string findCarriers =
            fmt::format("P%={}-#{:X}", peekWord(sysvar::STBBGN), carriedSize_ + 1);
        const std::string eachRecord = fmt::format("FOR R%=#1 TO #{:X}:", records_);
        if (plan_.carrier == Carrier::remarks) {
            lines_.push_back(findCarriers);
            lines_.push_back(eachRecord + "A%=PEEK(P%+#5)+#100*PEEK(P%+#6)-P%-#7:E%=P%+PEEK(P%)");
            lines_.emplace_back("FOR B%=P%+#7 TO E%:POKE A%+B%,PEEK(B%):NEXT:P%=E%+#1:NEXT");
            return;
        }
        // The program's own DATA comes first, so READ is aimed past it.
        if (plan_.programHasData) {
            lines_.push_back(fmt::format("{}:POKE #{:X},P% IAND #FF:POKE #{:X},P% SHR #8",
                                         findCarriers, sysvar::DATAP, sysvar::DATAP + 1));
        }
        lines_.push_back(eachRecord + "READ P%,E%:FOR A%=P% TO E%:READ B%:POKE A%,B%:NEXT:NEXT");
    }

    void finish() {
        if (plan_.programLine != 0) {
            lines_.push_back(fmt::format("{}:GOTO {}", clear_, plan_.programLine));
        } else if (load_.entry) {
            // CALLM needs BC kept, which the code may not do; so its RET is led to the prompt by
            // LXI H,ST10; PUSH H; JMP entry. That goes in the heap, which nothing is using.
            lines_.push_back(
                fmt::format("DIM C%(#1):C%(#0)=#21{:02X}{:02X}E5:C%(#1)=#C3{:02X}{:02X}00",
                            lowByte(entry::ST10), highByte(entry::ST10), lowByte(*load_.entry),
                            highByte(*load_.entry)));
            lines_.push_back(fmt::format("CALLM VARPTR(C%(#0)):REM CALLS #{:X}", *load_.entry));
        }
    }

    const Load& load_;
    const LoaderPlan& plan_;
    std::vector<std::string> lines_;
    std::vector<std::string> carriers_;
    std::size_t carriedSize_ = 0;
    std::size_t records_ = 0;
    std::string clear_;
};

}  // namespace

std::string loaderLines(const Load& load, const LoaderPlan& plan) {
    return LoaderWriter(load, plan).write();
}

}  // namespace dai::program
