#include "emulator/debug/source_map.h"

#include "assembler/dai_include.h"
#include "assembler/instruction_text.h"
#include "basic/lister.h"
#include "basic/ram.h"
#include "common/strings.h"
#include "emulator/control/install.h"
#include "emulator/media/firmware_files.h"
#include "resources/firmware_source/open_firmware_source.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::debug {
namespace {

using assembler::MappedLine;
using machine::MachineState;

bool isRom(Address address) { return address >= fixedRomStart && address < romEnd; }

std::string labelled(const CodeIndex& code, CodeAddress place) {
    const assembler::Symbol* label = code.labelBefore(place);
    if (!label)
        return {};
    return label->value == place.address
               ? label->name
               : fmt::format("{}+{}", label->name, place.address - label->value);
}

std::string publicNameOf(CodeAddress place) {
    if (!isRom(place.address))
        return assembler::builtInNameOf(place.address, assembler::WordUse::memory);
    for (const EntryPoint& entry : entryPoints()) {
        if (entry.address == place.address &&
            entry.bank.value_or(0) == static_cast<int>(place.bank))
            return std::string(entry.name);
    }
    return {};
}

}  // namespace

SourceMap::SourceMap(std::vector<ProgramPointer> programs,
                     std::shared_ptr<const machine::Firmware> firmware)
    : programs_(std::move(programs)), firmware_(std::move(firmware)),
      firmwareIsOpen_(firmware_->rom == media::openFirmware()->rom) {
    for (const ProgramPointer& program : programs_) {
        for (const assembler::Assembly& assembly : program->assemblies)
            userCode_.emplace_back(assembly);
    }
}

const CodeIndex* SourceMap::firmwareCode() const {
    if (!firmwareIsOpen_)
        return nullptr;
    static const CodeIndex index(resources::openFirmwareAssembly());
    return &index;
}

bool SourceMap::isFirmwareFile(std::string_view path) { return path.starts_with("<firmware>/"); }

std::optional<Location> SourceMap::locate(CodeAddress place, const MachineState& state) const {
    if (isRom(place.address)) {
        const CodeIndex* code = firmwareCode();
        const MappedLine* line = code ? code->statementAt(place) : nullptr;
        return line ? std::optional(code->locate(*line)) : std::nullopt;
    }
    // Code may change its own operands, so only the opcode has to be as it was assembled.
    for (const CodeIndex& code : userCode_) {
        const MappedLine* line = code.statementAt(place);
        if (line && code.firstByteOf(*line) == peek(state, CodeIndex::placeOf(*line)))
            return code.locate(*line);
    }
    return std::nullopt;
}

const basic::Compilation* SourceMap::basicIn(const MachineState& state) const {
    const basic::MemoryPointers at = basic::readPointers(state.ram);
    if (at.program >= at.symbols || at.symbols > ramSize)
        return nullptr;
    const ByteView code = ByteView(state.ram).first(at.symbols).subspan(at.program);
    for (const ProgramPointer& program : programs_) {
        if (program->basic && program->load.basic &&
            std::ranges::equal(code, program->load.basic->image.code))
            return &*program->basic;
    }
    return nullptr;
}

bool SourceMap::holds(const std::string& file) const {
    return codeOf(file) || std::ranges::any_of(programs_, [&](const ProgramPointer& program) {
               return program->basic && program->basic->file == file;
           });
}

const CodeIndex* SourceMap::codeOf(const std::string& file) const {
    if (isFirmwareFile(file))
        return firmwareCode();
    const auto found =
        std::ranges::find_if(userCode_, [&](const CodeIndex& code) { return code.file(file); });
    return found == userCode_.end() ? nullptr : &*found;
}

std::optional<Trap> SourceMap::breakpointAt(const std::string& file, int line) const {
    if (const CodeIndex* code = codeOf(file)) {
        const MappedLine* statement = code->statementFrom(file, line);
        if (!statement || statement->content != assembler::Content::instruction)
            return std::nullopt;
        return Trap{.kind = CodeBreakpoint{CodeIndex::placeOf(*statement)}};
    }
    for (const ProgramPointer& program : programs_) {
        if (!program->basic || program->basic->file != file)
            continue;
        // The lines of a file need not be in the order of their numbers.
        const basic::StatementPlace* best = nullptr;
        for (const basic::StatementPlace& each : program->basic->statements) {
            if (each.span.line >= line && (!best || each.span.line < best->span.line))
                best = &each;
        }
        if (best)
            return Trap{.kind = LineBreakpoint{best->lineNumber}};
    }
    return std::nullopt;
}

std::optional<Word> SourceMap::valueOf(std::string_view name) const {
    for (const CodeIndex& code : userCode_) {
        if (const assembler::Symbol* symbol = code.symbol(name))
            return symbol->value;
    }
    const auto builtIn = assembler::builtInNames();
    if (const auto found = std::ranges::find(builtIn, name, &assembler::BuiltInName::name);
        found != builtIn.end())
        return found->value;
    const CodeIndex* code = firmwareCode();
    const assembler::Symbol* symbol = code ? code->symbol(name) : nullptr;
    return symbol ? std::optional(symbol->value) : std::nullopt;
}

std::optional<unsigned> SourceMap::bankOf(std::string_view name, Address address) const {
    for (unsigned bank = 0; bank < machine::bankCount; ++bank) {
        if (toUpper(nameOf(CodeAddress::of(address, bank))) == toUpper(trimmed(name)))
            return bank;
    }
    return std::nullopt;
}

int SourceMap::sizeAt(Address address) const {
    for (const CodeIndex& code : userCode_) {
        if (const MappedLine* line = code.statementAt({address});
            line && line->runAddress == address)
            return line->size;
    }
    const auto variables = systemVariables();
    const auto found = std::ranges::find(variables, address, &SystemVariable::address);
    return found == variables.end() ? 1 : found->size;
}

std::string SourceMap::nameOf(CodeAddress place) const {
    for (const CodeIndex& code : userCode_) {
        if (std::string name = labelled(code, place); !name.empty())
            return name;
    }
    const std::string name = publicNameOf(place);
    const CodeIndex* code = name.empty() && isRom(place.address) ? firmwareCode() : nullptr;
    return code ? labelled(*code, place) : name;
}

Byte SourceMap::peek(const MachineState& state, CodeAddress place) const {
    return isRom(place.address) ? firmware_->at(place.address, place.bank)
                                : machine::peek(state, *firmware_, place.address);
}

std::optional<Trap> firstStepOf(const program::Program& program) {
    if (!program.load.basic) {
        const auto entry = program.load.entry;
        return entry ? std::optional(Trap{.kind = CodeBreakpoint{{*entry}}}) : std::nullopt;
    }
    const auto lines = basic::storedLines(program.load.basic->image.code);
    if (lines.empty())
        return std::nullopt;
    return Trap{.kind = LineBreakpoint{lines.front().number}};
}

ProgramPointer programInRam(const MachineState& state, const std::string& name, std::string& text) {
    const auto image = basic::readImage(state.ram);
    auto source = control::fetchProgram(state, name);
    if (!image || !source || source->text.empty())
        return nullptr;
    text = std::move(source->text);
    auto program = std::make_shared<program::Program>();
    program->basic = basic::compile(text, name);
    // The text may number the variables differently, but its statements lie where these do.
    program->load.basic = {.image = *image};
    return program;
}

std::string addressText(CodeAddress place) {
    const bool banked = place.address >= bankedRomStart && place.address < romEnd;
    return banked ? fmt::format("#{:04X} in bank {}", place.address, place.bank)
                  : fmt::format("#{:04X}", place.address);
}

}  // namespace dai::debug
