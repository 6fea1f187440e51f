// One reading of the source, from its first line to its last. What refers forward is filled in at
// the end, so a second reading is needed only if the first had to guess wrongly (see Hindsight).
// The class is spread over pass_*.cpp by subject.
#pragma once

#include "assembler/engine/expression_parser.h"
#include "assembler/engine/output.h"
#include "assembler/syntax/macro_text.h"
#include "assembler/syntax/statement.h"

#include <map>
#include <memory>

namespace dai::assembler {

/// What one reading learnt too late, by canonical name.
struct Hindsight {
    /// Used as an operator, a mnemonic or a name of dai.inc, and then defined by the source.
    std::set<std::string> ownNames;
    /// Needed by IF, ORG, DS or REPT before their EQU.
    std::map<std::string, Word> laterConstants;

    bool operator==(const Hindsight&) const = default;
};

class Pass {
public:
    /// Adds to `hindsight` whatever a further reading should know.
    Pass(const Options& options, Hindsight& hindsight);

    Assembly run(std::string text, const std::string& path);

private:
    struct Statement {
        StatementHead head;
        Cursor& cursor;
        Place place;  ///< Of the operation.
    };
    struct BodyLine {
        std::string_view text;
        int line;
        Column column;
    };
    struct Macro {
        std::vector<const Name*> parameters;
        std::vector<BodyLine> body;
    };
    /// A MACRO or a repeat whose ENDM has not come yet.
    struct OpenBody {
        Directive directive;
        Place place;
        Name* name = nullptr;
        Macro macro = {};
        std::vector<std::string> items = {};
        int count = 0;
        int nesting = 0;
    };
    struct Conditional {
        Place place;
        bool outerActive;
        bool taken;
        bool hadElse = false;
    };
    /// A macro or repeat that is being expanded.
    struct Frame {
        std::vector<Binding> bindings;
        std::size_t conditionals = 0;  ///< Those open at the call.
        bool leaving = false;
    };
    /// What can be judged only when every name has its value.
    struct LateCheck {
        Expression expression;
        Place place;
        std::string message;
    };

    /// A register operand such as `HL`, which is Zilog's unless the source defines it.
    struct ZilogHint {
        Place place;
        std::string_view operands;
        Name* name;
    };

    // pass_lines.cpp
    [[nodiscard]] static std::string refusal(Directive directive, std::string_view word,
                                             std::string_view operands);
    void readFile(int file);
    void readLine(int line, Cursor cursor, Column column);
    void readStatement(Cursor& cursor, Column column);
    void execute(const Statement& statement);
    void runDirective(const Statement& statement);
    void recover(const Fault& fault, const Statement& statement, Cursor operands);
    [[noreturn]] void refuseUnknown(const Statement& statement, Column column);
    void expectEnd(Cursor& cursor);
    void warnOfDnaComment(const Statement& statement, Cursor comment);
    void closeScope(std::size_t conditionals);
    void spend(Place place, std::size_t lines, std::size_t bytes);
    [[nodiscard]] bool stopped() const { return ended_ || (frame_ && frame_->leaving); }
    [[nodiscard]] Place at(std::string_view text) const { return {parser_.context.line, text}; }

    // pass_symbols.cpp
    void predefine();
    Name* claim(std::string_view word, SymbolKind kind);
    void defineLabel(std::string_view word);
    void defineLoneLabel(const StatementHead& head, Column column);
    void defineValue(const Statement& statement);
    void reportDuplicate(const Name& name, Place place);

    std::optional<Word> takeKnown(const Statement& statement);
    std::string_view takeName(Cursor& cursor, std::string_view what);
    void checkEarlyNeeds();

    // pass_code.cpp
    void assembleInstruction(const Statement& statement);
    void takeRegister(const Statement& statement, int offset, Field field, bool moreFollows);
    void checkStackRegister(std::string_view word, Field field, const Mnemonic& mnemonic);
    void noteZilogRegister(const Statement& statement, std::string_view word);
    void takeField(Cursor& cursor, int offset, Field field, int count = 1);
    void emitBytes(const Statement& statement);
    void emitWords(const Statement& statement);
    void emitSpace(const Statement& statement);
    void declareBank(const Statement& statement);
    void openSection(const Statement& statement);
    std::string takeMessage(Cursor& cursor, std::string_view ifEmpty = {});

    // pass_files.cpp
    std::string takeFileName(const Statement& statement);
    [[nodiscard]] std::vector<std::string> candidatePaths(const std::string& name) const;
    void include(const Statement& statement);
    void includeBuiltIn();
    void includeBinary(const Statement& statement);

    // pass_macros.cpp
    void runConditional(const Statement& statement);
    bool testCondition(const Statement& statement);
    void openBody(const Statement& statement);
    void collect(Cursor& cursor, Column column);
    void closeBody();
    void callMacro(const Statement& statement);
    std::string takeCallArgument(const Statement& statement);
    void declareLocals(const Statement& statement);
    bool expand(const Macro& macro, std::vector<Binding> bindings, Place call, int expansion);

    // pass_result.cpp
    void explainMissingNames();
    void finish(Assembly& assembly);
    void describeSymbols(Assembly& assembly);

    const Options& options_;
    Hindsight& hindsight_;
    NameTable names_;
    Sources sources_;
    Expressions expressions_{sources_, names_};
    ExpressionParser parser_{names_, expressions_, sources_, options_.crossReference};
    Sections sections_{sources_};
    Output output_{sources_, expressions_, sections_, options_};
    Replacements replacements_{names_};

    std::vector<Name*> definedNames_;
    std::vector<Name*> foreignLabels_;  ///< Such as a lone `LDIR`: a label only if it is used.
    std::vector<ZilogHint> zilogHints_;
    std::vector<LateCheck> repeatedEquates_;
    std::vector<LateCheck> assertions_;
    std::vector<LateCheck> earlyNeeds_;
    std::vector<Name*> neededEarly_;
    std::optional<LateCheck> entry_;
    std::deque<Macro> macros_;
    std::vector<MacroDefinition> macroDefinitions_;
    std::optional<OpenBody> openBody_;
    std::vector<Conditional> conditionals_;
    std::map<std::string, int> filesByPath_;
    std::vector<std::string> binaryFiles_;
    Frame* frame_ = nullptr;
    bool active_ = true;
    bool ended_ = false;
    bool textMissing_ = false;  ///< As when an include failed: unknown names are then no surprise.
    bool builtInIncluded_ = false;
    char commentEnd_ = '\0';  ///< Inside .COMMENT, the character that ends it.
    int includeDepth_ = 0;
    int includeCount_ = 0;
    int macroDepth_ = 0;
    int localCount_ = 0;
    std::size_t expandedLines_ = 0;
    std::size_t expandedBytes_ = 0;
};

}  // namespace dai::assembler
