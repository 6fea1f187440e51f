#include "assembler/disassembler.h"
#include "assembler/evaluate.h"
#include "assembler/intel_hex.h"
#include "assembler/tokens.h"
#include "basic/lister.h"
#include "basic/ram.h"
#include "basic/renumber.h"
#include "basic/tokenizer.h"
#include "common/addresses.h"
#include "common/error.h"
#include "common/strings.h"
#include "program/export.h"
#include "program/program.h"
#include "tests/fuzz/targets.h"

#include <algorithm>

namespace dai::fuzz {
namespace {

/// The text is the file `main`; `self` is the same again, and `part` a small routine.
assembler::Options optionsFor(const std::string& text) {
    return {.reader = [&text](const std::string& path) -> std::string {
        if (path.starts_with("main") || path.starts_with("self"))
            return text;
        if (path.starts_with("part"))
            return "part: MVI A,1\n RET\n";
        throw Error(path, "there is no such file");
    }};
}

void describeAll(const Diagnostics& diagnostics) {
    for (const Diagnostic& diagnostic : diagnostics)
        require(!diagnostic.message.empty() && !describe(diagnostic).empty(),
                "a diagnostic gives a cause");
}

void requireReassembly(const assembler::Segment& code) {
    const assembler::Assembly again =
        assembler::assemble(assembler::disassemble({&code, 1}), "again.asm");
    require(again.succeeded() && assembler::flatten(again.segments).bytes == code.bytes,
            "a disassembly assembles to the same bytes");
}

}  // namespace

void assemblySource(ByteView input) {
    const std::string text = decodeText(input, "main.asm").text;
    // INCBIN reads the disk itself, and must not be led out of the working folder.
    if (toLower(text).find("bin") != std::string::npos &&
        text.find_first_of("/\\") != std::string::npos)
        return;

    assembler::Options options = optionsFor(text);
    options.listing = true;
    const program::Program built = program::build({{"main.asm"}}, options, program::Purpose::keep);
    describeAll(built.diagnostics);

    const assembler::Dialect dialect = assembler::detectDialect(text);
    for (const std::string_view line : splitLines(text)) {
        int end = 0;
        for (const assembler::Token& token : assembler::tokenizeLine(line, dialect)) {
            require(token.offset >= end && token.length > 0, "tokens are in order");
            end = token.offset + token.length;
        }
        require(end <= std::ssize(line), "tokens lie within their line");
        static_cast<void>(assembler::evaluate(line));
    }
}

void basicSource(ByteView input) {
    const TextFile file = decodeText(input, "main.bas");
    require(encodeText(file.text, file.format).has_value(), "text can be saved as it was stored");
    for (const std::string_view line : splitLines(file.text))
        static_cast<void>(basic::tokenize(line));
    describeAll(basic::renumber(file.text, "main.bas").diagnostics);

    const program::Program compiled = program::build({{"main.bas"}}, optionsFor(file.text));
    describeAll(compiled.diagnostics);
    if (!compiled.succeeded())
        return;
    describeAll(program::plainListing(compiled.load, "out.bas").diagnostics);
    describeAll(program::selfContainedImage(compiled.load, "out.dai").diagnostics);

    const basic::Image& image = compiled.load.basic->image;
    const basic::RecoveredSource recovered = basic::recoverSource(image, "out.bas");
    require(!recovered.warnings.empty() ||
                basic::list(basic::compile(recovered.text, "out.bas").image) == basic::list(image),
            "a recovered source lists as the program does");
}

/// The input is the size of the symbol table in one byte, the table, and the code.
void byteCode(ByteView input) {
    if (input.empty())
        return;
    const ByteView rest = input.subspan(1);
    const auto code = rest.begin() + std::min<std::ptrdiff_t>(input[0], std::ssize(rest));
    const basic::Image image{{code, rest.end()}, {rest.begin(), code}};
    static_cast<void>(basic::list(image));
    describeAll(basic::recoverSource(image, "out.bas").warnings);
    describeAll(basic::typableSource(image, "out.bas", {}).warnings);

    // The inspectors read the same from a RAM that may hold anything.
    Bytes ram(ramSize);
    std::ranges::copy(rest.first(std::min<std::size_t>(rest.size(), ramSize - sysvar::HEAP)),
                      ram.begin() + sysvar::HEAP);
    static_cast<void>(basic::readImage(ram));
    static_cast<void>(basic::readHeap(ram));
    static_cast<void>(basic::lineAt(ram, wordAt(ram, sysvar::TXTBGN)));
    for (const basic::Variable& variable : basic::readVariables(ram))
        static_cast<void>(basic::describe(variable.value.value_or(basic::BadPointer{})));
}

void intelHex(ByteView input) {
    if (!input.empty() && input.size() < ramSize)
        requireReassembly(
            {assembler::defaultOrigin, assembler::noBank, {input.begin(), input.end()}, {}});

    const assembler::HexFile file =
        assembler::readIntelHex(decodeText(input, "main.hex").text, "main.hex");
    if (file.segments.empty())
        return;
    const assembler::HexFile again =
        assembler::readIntelHex(assembler::writeIntelHex(file.segments), "again.hex");
    require(assembler::flatten(again.segments).bytes == assembler::flatten(file.segments).bytes,
            "HEX is read as it was written");
    static_cast<void>(assembler::disassemble(file.segments));
}

}  // namespace dai::fuzz
