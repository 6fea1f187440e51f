#include "assembler/disassembler.h"

#include "assembler/dai_include.h"
#include "assembler/instruction_text.h"
#include "assembler/syntax/literals.h"
#include "common/addresses.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::assembler {
namespace {

constexpr std::size_t cellCount = 0x10000;
constexpr std::size_t mnemonicWidth = 8;
constexpr Byte jumpOpcode = 0xC3;
constexpr Byte callOpcode = 0xCD;

enum class Cell : std::uint8_t {
    absent,
    data,
    instruction,
    functionCode,  ///< After RST 1, 4 or 5.
    pointer,       ///< The word after CALL PMSGR.
    inside         ///< A later byte of an instruction or a pointer.
};

class Disassembler {
public:
    explicit Disassembler(std::span<const Segment> segments);

    void follow(Address entry);
    std::string write(std::optional<Address> entry);

private:
    [[nodiscard]] bool isData(std::size_t start, std::size_t count) const;
    [[nodiscard]] ByteView bytesAt(std::size_t start, std::size_t count) const {
        return ByteView(memory_).subspan(start, count);
    }
    [[nodiscard]] std::size_t startOfItem(std::size_t address) const;
    void mark(std::size_t start, Cell kind, std::size_t size);
    std::optional<std::size_t> takeInstruction(std::size_t at, std::vector<std::size_t>& targets);
    void addLabels();
    [[nodiscard]] std::string labelAt(std::size_t address) const;
    std::string nameOfWord(Word value, WordUse use);
    std::size_t writeItem(std::size_t at);
    std::size_t writeData(std::size_t at);
    void writeLine(std::string_view statement, std::size_t address, std::string_view remark = {});

    Bytes memory_ = Bytes(cellCount);
    std::vector<Cell> cells_ = std::vector<Cell>(cellCount, Cell::absent);
    std::vector<bool> labelled_ = std::vector<bool>(cellCount);
    std::vector<std::pair<Word, WordUse>> words_;
    std::string text_;
    bool usesBuiltInNames_ = false;
};

Disassembler::Disassembler(std::span<const Segment> segments) {
    for (const Segment& segment : segments) {
        const std::size_t count = std::min(segment.bytes.size(), cellCount - segment.address);
        std::copy_n(segment.bytes.begin(), count, memory_.begin() + segment.address);
        std::fill_n(cells_.begin() + segment.address, count, Cell::data);
    }
}

bool Disassembler::isData(std::size_t start, std::size_t count) const {
    return start + count <= cellCount &&
           std::ranges::all_of(std::span(cells_).subspan(start, count),
                               [](Cell cell) { return cell == Cell::data; });
}

std::size_t Disassembler::startOfItem(std::size_t address) const {
    while (cells_[address] == Cell::inside)
        --address;
    return address;
}

void Disassembler::mark(std::size_t start, Cell kind, std::size_t size) {
    std::ranges::fill(std::span(cells_).subspan(start, size), Cell::inside);
    cells_[start] = kind;
}

/// Returns where the flow goes on, if it does.
std::optional<std::size_t> Disassembler::takeInstruction(std::size_t at,
                                                         std::vector<std::size_t>& targets) {
    if (!isData(at, 1) || !decode(memory_[at]).documented || !isData(at, decode(memory_[at]).size))
        return std::nullopt;
    const DecodedInstruction decoded = decodeInstruction(bytesAt(at, decode(memory_[at]).size));
    mark(at, Cell::instruction, decoded.opcode->size);
    std::size_t next = at + decoded.opcode->size;
    if (decoded.word)
        words_.emplace_back(*decoded.word, decoded.use);
    if (decoded.use == WordUse::target)
        targets.push_back(*decoded.word);
    if (takesFunctionCode(memory_[at]) && isData(next, 1)) {
        mark(next++, Cell::functionCode, 1);
    } else if (memory_[at] == callOpcode && decoded.word == entry::PMSGR && isData(next, 2)) {
        mark(next, Cell::pointer, 2);
        words_.emplace_back(wordAt(memory_, next), WordUse::memory);
        next += 2;
    }
    // A row of jumps is a table of entry points.
    const bool inTable = memory_[at] == jumpOpcode && isData(next, 3) &&
                         memory_[next] == jumpOpcode &&
                         cells_[wordAt(memory_, next + 1)] != Cell::absent;
    return fallsThrough(decoded.opcode->mnemonic->flow) || inTable ? std::optional(next)
                                                                   : std::nullopt;
}

void Disassembler::follow(Address entry) {
    words_.emplace_back(entry, WordUse::target);
    for (std::vector<std::size_t> targets{entry}; !targets.empty();) {
        std::optional<std::size_t> at = targets.back();
        targets.pop_back();
        while (at)
            at = takeInstruction(*at, targets);
    }
}

/// A small number is seldom meant as an address, even if there is code at it.
bool mayBeAddress(Word value, WordUse use) { return use != WordUse::value || highByte(value) != 0; }

void Disassembler::addLabels() {
    for (const auto& [value, use] : words_) {
        if (cells_[value] != Cell::absent && mayBeAddress(value, use))
            labelled_[startOfItem(value)] = true;
    }
}

std::string Disassembler::labelAt(std::size_t address) const {
    return fmt::format("{}_{:04X}", cells_[address] == Cell::instruction ? "code" : "data",
                       address);
}

std::string Disassembler::nameOfWord(Word value, WordUse use) {
    if (cells_[value] == Cell::absent) {
        std::string name = builtInNameOf(value, use);
        usesBuiltInNames_ = usesBuiltInNames_ || !name.empty();
        return name;
    }
    if (!mayBeAddress(value, use))
        return {};
    const std::size_t start = startOfItem(value);
    return labelAt(start) + (start == value ? "" : fmt::format("+{}", value - start));
}

void Disassembler::writeLine(std::string_view statement, std::size_t address,
                             std::string_view remark) {
    text_ += fmt::format("        {:<31} ; {:04X}{}\n", statement, address, remark);
}

/// Returns how many bytes it wrote.
std::size_t Disassembler::writeData(std::size_t at) {
    constexpr std::size_t shortestText = 4;
    constexpr std::size_t longestText = 48;
    constexpr std::size_t shortestFill = 16;
    constexpr std::size_t longestFill = 0x8000;
    constexpr std::size_t longestRow = 8;
    const auto runOf = [&](std::size_t from, std::size_t longest, auto belongs) {
        std::size_t count = 0;
        while (count < longest && isData(from + count, 1) &&
               (from + count == at || !labelled_[from + count]) && belongs(from + count))
            ++count;
        return count;
    };
    const auto printable = [&](std::size_t cell) {
        return memory_[cell] >= ' ' && memory_[cell] <= '~';
    };
    const auto fillAt = [&](std::size_t from, std::size_t longest) {
        return runOf(from, longest,
                     [&](std::size_t cell) { return memory_[cell] == memory_[from]; });
    };
    if (const std::size_t count = fillAt(at, longestFill); count >= shortestFill) {
        writeLine(fmt::format("DS      {},{}", count, hexLiteral(memory_[at], 2)), at);
        return count;
    }
    if (const std::size_t count = runOf(at, longestText, printable); count >= shortestText) {
        std::string statement = "DB      '";
        for (const char c : asText(bytesAt(at, count)))
            statement.append(c == '\'' ? 2 : 1, c);
        writeLine(statement + '\'', at);
        return count;
    }
    const std::size_t count = runOf(at, longestRow, [&](std::size_t cell) {
        return cell == at || (runOf(cell, shortestText, printable) < shortestText &&
                              fillAt(cell, shortestFill) < shortestFill);
    });
    writeLine(spellBytes(bytesAt(at, count), mnemonicWidth), at);
    return count;
}

/// Returns how many bytes it wrote.
std::size_t Disassembler::writeItem(std::size_t at) {
    if (cells_[at] == Cell::data)
        return writeData(at);
    if (cells_[at] == Cell::functionCode) {
        const std::string_view name = functionCodeName(memory_[at - 1], memory_[at]);
        usesBuiltInNames_ = usesBuiltInNames_ || !name.empty();
        writeLine(name.empty() ? spellBytes(bytesAt(at, 1), mnemonicWidth)
                               : fmt::format("DB      {}", name),
                  at);
        return 1;
    }
    if (cells_[at] == Cell::pointer) {
        const std::string name = nameOfWord(wordAt(memory_, at), WordUse::memory);
        writeLine("DW      " + (name.empty() ? hexLiteral(wordAt(memory_, at), 4) : name), at);
        return 2;
    }
    const ByteView bytes = bytesAt(at, decode(memory_[at]).size);
    const DecodedInstruction decoded = decodeInstruction(
        bytes, [&](Word value, WordUse use) { return nameOfWord(value, use); }, mnemonicWidth);
    std::string remark = " ";
    for (const Byte byte : bytes)
        remark += fmt::format(" {:02X}", byte);
    writeLine(decoded.text, at, remark);
    if (!fallsThrough(decoded.opcode->mnemonic->flow))
        text_ += '\n';
    return bytes.size();
}

std::string Disassembler::write(std::optional<Address> entry) {
    addLabels();
    for (std::size_t at = 0; at < cellCount;) {
        if (cells_[at] == Cell::absent) {
            ++at;
            continue;
        }
        if (at == 0 || cells_[at - 1] == Cell::absent)
            text_ += fmt::format("{}        ORG     {}\n",
                                 text_.empty() || text_.ends_with("\n\n") ? "" : "\n",
                                 hexLiteral(static_cast<unsigned>(at), 4));
        if (labelled_[at])
            text_ += labelAt(at) + ":\n";
        at += writeItem(at);
    }
    const std::string start = entry ? nameOfWord(*entry, WordUse::target) : "";
    text_ += !entry ? "        END\n"
                    : "        END     " + (start.empty() ? hexLiteral(*entry, 4) : start) + '\n';
    return usesBuiltInNames_
               ? fmt::format("        INCLUDE \"{}\"\n\n{}", builtInIncludeName, text_)
               : text_;
}

}  // namespace

std::string disassemble(std::span<const Segment> segments, std::span<const Address> entries) {
    std::vector<Address> starts(entries.begin(), entries.end());
    for (const Segment& segment : segments) {
        if (entries.empty() && !segment.bytes.empty())
            starts.push_back(segment.address);
    }
    Disassembler disassembler(segments);
    for (const Address start : starts)
        disassembler.follow(start);
    return disassembler.write(starts.empty() ? std::nullopt : std::optional(starts.front()));
}

}  // namespace dai::assembler
