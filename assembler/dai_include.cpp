#include "assembler/dai_include.h"

#include "assembler/syntax/literals.h"
#include "common/addresses.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::assembler {
namespace {

struct FunctionCode {
    std::string_view name;
    Byte code;
    std::string_view help;
};

/// docs/reference/system.md, numbers.md section 8 and screen.md section 7.
constexpr FunctionCode utilityCodes[] = {
    {"UTILITY_MONITOR", 0x09, "Enters the monitor, and does not return"},
    {"UTILITY_WAIT_KEY", 0x15, "Waits for a key and gives it in A; CY on BREAK"},
};

constexpr FunctionCode mathCodes[] = {
    {"MATH_FPT_ADD", 0x00, "MACC + the FPT at HL"},
    {"MATH_FPT_SUB", 0x03, "MACC - the FPT at HL"},
    {"MATH_FPT_MUL", 0x06, "MACC * the FPT at HL"},
    {"MATH_FPT_DIV", 0x09, "MACC / the FPT at HL"},
    {"MATH_LOAD", 0x0C, "MACC = the four bytes at HL"},
    {"MATH_STORE", 0x0F, "The four bytes at HL = MACC"},
    {"MATH_PUT", 0x12, "MACC = A, B, C, D, with A highest"},
    {"MATH_GET", 0x15, "A, B, C, D = MACC"},
    {"MATH_FPT_ABS", 0x18, "ABS(MACC)"},
    {"MATH_FPT_NEG", 0x1B, "-MACC, as an FPT"},
    {"MATH_FPT_TRUNC", 0x1E, "The whole part of MACC, cut towards zero"},
    {"MATH_FPT_FRAC", 0x21, "FRAC(MACC)"},
    {"MATH_FPT_POWER", 0x24, "MACC ^ the FPT at HL"},
    {"MATH_FPT_LOG", 0x27, "LOG(MACC)"},
    {"MATH_FPT_EXP", 0x2A, "EXP(MACC)"},
    {"MATH_FPT_LOGT", 0x2D, "LOGT(MACC)"},
    {"MATH_FPT_ALOG", 0x30, "ALOG(MACC)"},
    {"MATH_FPT_SQR", 0x33, "SQR(MACC)"},
    {"MATH_FPT_SIN", 0x36, "SIN(MACC)"},
    {"MATH_FPT_COS", 0x39, "COS(MACC)"},
    {"MATH_FPT_TAN", 0x3C, "TAN(MACC)"},
    {"MATH_FPT_ASIN", 0x3F, "ASIN(MACC)"},
    {"MATH_FPT_ACOS", 0x42, "ACOS(MACC)"},
    {"MATH_FPT_ATN", 0x45, "ATN(MACC)"},
    {"MATH_FPT_TO_INT", 0x48, "Makes MACC an INT"},
    {"MATH_INT_TO_FPT", 0x4B, "Makes MACC an FPT"},
    {"MATH_INT_ADD", 0x4E, "MACC + the INT at HL"},
    {"MATH_INT_SUB", 0x51, "MACC - the INT at HL"},
    {"MATH_INT_MUL", 0x54, "MACC * the INT at HL"},
    {"MATH_INT_DIV", 0x57, "MACC / the INT at HL"},
    {"MATH_INT_MOD", 0x5A, "MACC MOD the INT at HL"},
    {"MATH_INT_ABS", 0x5D, "The absolute value of MACC, as an INT"},
    {"MATH_INT_NEG", 0x60, "-MACC, as an INT"},
    {"MATH_INT_AND", 0x63, "MACC IAND the INT at HL"},
    {"MATH_INT_OR", 0x66, "MACC IOR the INT at HL"},
    {"MATH_INT_XOR", 0x69, "MACC IXOR the INT at HL"},
    {"MATH_INT_NOT", 0x6C, "INOT MACC"},
    {"MATH_INT_SHL", 0x6F, "MACC SHL the INT at HL"},
    {"MATH_INT_SHR", 0x72, "MACC SHR the INT at HL"},
};

constexpr FunctionCode screenCodes[] = {
    {"SCREEN_INITIALISE", 0x00,
     "Starts the driver: HL = top of RAM, DE points to 14 bytes of settings"},
    {"SCREEN_PRINT", 0x03, "Prints the character in A, on the screen only"},
    {"SCREEN_COLORT", 0x06, "Sets the text colours to the four bytes at HL"},
    {"SCREEN_SET_CURSOR", 0x09, "Moves the cursor: L = x, H = y"},
    {"SCREEN_GET_CURSOR", 0x0C, "Gives L = x, H = y, E = the last column, D = the top row"},
    {"SCREEN_CURSOR_SHAPE", 0x0F, "Sets CURTY and CURIN to the two bytes at HL"},
    {"SCREEN_FLASH", 0x12, "Flashes the cursor once"},
    {"SCREEN_READ_LINE", 0x15, "Gives in A character C of the cursor's logical line"},
    {"SCREEN_MODE", 0x18, "Sets the mode: A = the value for SMODE; CY if there is no room"},
    {"SCREEN_COLORG", 0x1B, "Sets the graphics colours to the four bytes at HL"},
    {"SCREEN_DOT", 0x1E, "HL = x, C = y, A = colour; CY on an error"},
    {"SCREEN_DRAW", 0x21, "From HL, C to DE, B in colour A; CY on an error"},
    {"SCREEN_FILL", 0x24, "From HL, C to DE, B in colour A; CY on an error"},
    {"SCREEN_SCRN", 0x27, "HL = x, C = y; gives A = colour, DE = XMAX, B = YMAX"},
    {"SCREEN_START_EDITOR", 0x2A, "Starts the editor on the edit buffer"},
    {"SCREEN_EDITOR_KEY", 0x2D, "Gives the editor the key in A; CY if it was obeyed"},
};

struct BuiltInInclude {
    std::vector<BuiltInName> names;
    std::string text;
    int lines = 0;

    void addLine(std::string_view line) {
        text.append(line).append("\n");
        ++lines;
    }

    void add(BuiltInName name) {
        const int digits = name.kind == BuiltInName::Kind::functionCode ? 2 : 4;
        addLine(fmt::format("{:<19} EQU     {:<8}; {}{}", name.name, hexLiteral(name.value, digits),
                            name.bank ? fmt::format("Bank {}. ", *name.bank) : "", name.help));
        name.line = lines;
        names.push_back(name);
    }

    void addCodes(int restart, std::string_view subject, std::span<const FunctionCode> codes) {
        addLine("");
        addLine(fmt::format("; {}: RST {}, then DB with one of these", subject, restart));
        for (const FunctionCode& code : codes)
            add({code.name, code.code, BuiltInName::Kind::functionCode, code.help, 1, {}, restart});
    }
};

BuiltInInclude makeBuiltInInclude() {
    BuiltInInclude file;
    file.addLine("; The public names of the DAI Personal Computer.");
    file.addLine("");
    file.addLine("; System variables and ports");
    for (const SystemVariable& variable : systemVariables())
        file.add({variable.name, variable.address, BuiltInName::Kind::variable, variable.meaning,
                  variable.size});
    file.addLine("");
    file.addLine("; Entry points of the firmware");
    for (const EntryPoint& entry : entryPoints())
        file.add({entry.name, entry.address, BuiltInName::Kind::entryPoint, entry.meaning, 1,
                  entry.bank});
    file.addCodes(1, "Utilities", utilityCodes);
    file.addCodes(4, "Arithmetic on MACC", mathCodes);
    file.addCodes(5, "The screen", screenCodes);
    return file;
}

const BuiltInInclude& builtInInclude() {
    static const BuiltInInclude file = makeBuiltInInclude();
    return file;
}

}  // namespace

std::span<const BuiltInName> builtInNames() { return builtInInclude().names; }

bool isBuiltInName(std::string_view name) {
    const auto names = builtInNames();
    return std::ranges::find(names, name, &BuiltInName::name) != names.end();
}

const std::string& builtInIncludeText() { return builtInInclude().text; }

}  // namespace dai::assembler
