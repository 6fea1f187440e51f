#include "assembler/directives.h"

#include "common/strings.h"

#include <algorithm>

namespace dai::assembler {
namespace {

constexpr DirectiveInfo directiveTable[] = {
    {Directive::origin, "ORG", "address", "Sets the address of what follows"},
    {Directive::equate, "EQU", "value", "Gives the name before it a value"},
    {Directive::set, "SET DEFL", "value", "Gives the name before it a value that may be set again"},
    {Directive::bytes, "DB DEFB DEFM BYTE TEXT ASCII DATA ASC", "item,...", "Bytes and strings"},
    {Directive::markedBytes, "DC", "item,...", "Bytes and strings, with bit 7 set in the last"},
    {Directive::words, "DW DEFW WORD DBL", "word,...", "Words, low byte first"},
    {Directive::space, "DS DEFS BLOCK RES", "count[,byte]", "Leaves a gap, or repeats a byte"},
    {Directive::fill, "FILL", "count[,byte]", "Repeats a byte, by default 0FFH"},
    {Directive::align, "", "size[,byte]", "As DS, up to the next multiple of the size", "ALIGN"},
    {Directive::include, "INCLUDE", "file", "Assembles another file here"},
    {Directive::macroLibrary, "MACLIB", "name", "Includes name.LIB"},
    {Directive::includeBinary, "INCBIN", "file[,offset[,count]]", "Inserts the bytes of a file"},
    {Directive::phase, "PHASE", "address", "Labels count from here; the bytes stay where they are"},
    {Directive::dephase, "DEPHASE", "", "Ends PHASE"},
    {Directive::define, "DEFINE", "name[(parameter,...)] text", "Replaces a word in later lines"},
    {Directive::undefine, "", "name", "Ends a DEFINE", "UNDEF"},
    {Directive::error, "ERROR", "'text'", "Reports an error"},
    {Directive::end, "END", "[entry]", "Ends the source, and says where the program starts"},
    {Directive::radix, "", "base", "Sets the base of numbers that have no mark", ".RADIX"},
    {Directive::comment, "", "/text/", "A comment, up to its first character's return", ".COMMENT"},
    {Directive::processor, "", "8080", "Names the processor", "CPU"},
    {Directive::ignored,
     "TITLE SUBTTL PAGE EJECT LIST NOLIST XLIST ASEG CSEG .8080 .TARGET .FORMAT .SETTING", "",
     "Accepted and ignored",
     "NAME PUBLIC .PRINTX .ECHO .SALL .LALL .XALL .CREF .XCREF .SFCOND .LFCOND .TFCOND .CODES "
     ".NOCODES .NOPAGE .LSFIRST .SYM"},
    {Directive::bank, "", "name,first,last[,spill]", "Declares space for sections", "BANK"},
    {Directive::section, "", "bank[,address]", "Starts a floating or pinned section", "SECTION"},
    {Directive::assertion, "", "condition[,'text']", "An error unless it holds", "ASSERT"},
    {Directive::macro, "MACRO", "parameter,...", "Defines the name before it as a macro"},
    {Directive::repeat, "REPT", "count", "Repeats the lines up to ENDM"},
    {Directive::repeatItems, "IRP", "name,<item,...>", "Repeats up to ENDM for each item"},
    {Directive::repeatCharacters, "IRPC", "name,text", "Repeats up to ENDM for each character"},
    {Directive::endMacro, "ENDM", "", "Ends a macro or a repeat"},
    {Directive::exitMacro, "EXITM", "", "Leaves the innermost macro or repeat"},
    {Directive::local, "LOCAL", "name,...", "Makes the names new in each expansion"},
    {Directive::ifTrue, "IF", "value", "Assembles what follows if the value is true", "IFT COND"},
    {Directive::ifFalse, "", "value", "IF the value is zero", "IFE IFF"},
    {Directive::ifDefined, "IFDEF", "name", "IF the name has been defined"},
    {Directive::ifUndefined, "IFNDEF", "name", "IF the name has not been defined"},
    {Directive::ifBlank, "", "<text>", "IF the text is empty", "IFB"},
    {Directive::ifNotBlank, "", "<text>", "IF the text is not empty", "IFNB"},
    {Directive::ifIdentical, "", "<text>,<text>", "IF the texts are the same", "IFIDN"},
    {Directive::ifDifferent, "", "<text>,<text>", "IF the texts differ", "IFDIF"},
    {Directive::ifFirstPass, "", "", "Always true, as there is one pass", "IF1 IF2"},
    {Directive::otherwise, "ELSE", "", "Assembles what follows if the IF was false"},
    {Directive::endIf, "ENDIF", "", "Ends an IF", "ENDC"},
    {Directive::linking, "", "", "Not supported: there is no linker",
     "EXTRN EXTERN EXTERNAL EXT DSEG COMMON STKLN .REQUEST"},
    {Directive::unsupported, "", "", "Not supported", ".FUNCTION .ENDFUNCTION .SEGMENT .Z80 .8085"},
    {Directive::foreign, "", "", "Not an 8080 instruction",
     "RIM SIM LD JR DJNZ EX EXX INC DEC SBC AND OR XOR CPL SCF CCF HALT NEG RLCA RRCA RLA RRA RL "
     "RR SLA SRA SRL BIT RLD RRD IM RETI RETN LDI LDIR LDD LDDR CPIR CPD CPDR INI INIR IND INDR "
     "OUTI OTIR OUTD OTDR"},
};

constexpr OperatorInfo operatorTable[] = {
    {Operator::high, "HIGH", "The high byte of a value"},
    {Operator::low, "LOW", "The low byte of a value"},
    {Operator::bankOf, "BANKOF", "The number of the bank that a label's section asked for"},
    {Operator::isEmpty, "NUL", "True if the rest of the statement is empty"},
    {Operator::modulo, "MOD", "The remainder of a division"},
    {Operator::shiftLeft, "SHL", "Shifts left"},
    {Operator::shiftRight, "SHR", "Shifts right"},
    {Operator::equal, "EQ", "0FFFFH if equal, else 0"},
    {Operator::notEqual, "NE", "0FFFFH if not equal, else 0"},
    {Operator::less, "LT", "0FFFFH if less (unsigned), else 0"},
    {Operator::lessOrEqual, "LE", "0FFFFH if less or equal (unsigned), else 0"},
    {Operator::greater, "GT", "0FFFFH if greater (unsigned), else 0"},
    {Operator::greaterOrEqual, "GE", "0FFFFH if greater or equal (unsigned), else 0"},
    {Operator::invert, "NOT", "Inverts all 16 bits"},
    {Operator::bitAnd, "AND", "The bits set in both"},
    {Operator::bitOr, "OR", "The bits set in either"},
    {Operator::bitXor, "XOR", "The bits set in only one"},
};

}  // namespace

std::span<const DirectiveInfo> directives() { return directiveTable; }

const DirectiveInfo* findDirective(std::string_view name) {
    const std::string whole = toUpper(name);
    const bool marked = whole.starts_with('.') || whole.starts_with('#');
    const std::string_view bare = std::string_view{whole}.substr(marked ? 1 : 0);
    const auto listed = [&](std::string_view names) {
        return std::ranges::any_of(split(names, ' '), [&](std::string_view known) {
            return !known.empty() && (known == whole || known == bare);
        });
    };
    const auto* found = std::ranges::find_if(directiveTable, [&](const DirectiveInfo& info) {
        return listed(info.names) || listed(info.extraNames);
    });
    return found == std::end(directiveTable) ? nullptr : found;
}

std::span<const OperatorInfo> wordOperators() { return operatorTable; }

}  // namespace dai::assembler
