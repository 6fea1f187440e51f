// Byte code to a source file that gives the same code again.
#include "basic/lister.h"

#include "basic/characters.h"
#include "basic/line_encoder.h"
#include "basic/line_writer.h"
#include "common/strings.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::basic {
namespace {

std::string_view wordFor(Type type) {
    if (type == Type::string)
        return "STR";
    return type == Type::integer ? "INT" : "FPT";
}

/// The IMP lines that lead from one state to another.
std::string impLines(ImpState from, const ImpState& to) {
    std::string text;
    if (from.literals != to.literals) {
        text = fmt::format("IMP {}\n", wordFor(to.literals));
        from.letters.fill(to.literals);
    }
    for (char first = 'A'; first <= 'Z'; ++first) {
        if (from.of(first) == to.of(first))
            continue;
        char last = first;
        while (last < 'Z' && to.of(static_cast<char>(last + 1)) == to.of(first))
            ++last;
        text += fmt::format("IMP {} {}-{}\n", wordFor(to.of(first)), first, last);
        first = last;
    }
    return text;
}

bool isOrdinary(const Symbol& symbol) {
    return isUpper(symbol.name.front()) && nameAtStart(symbol.name) == symbol.name &&
           (symbol.valueSize == 2 || symbol.valueSize == 4);
}

class Recovery {
public:
    Recovery(const Image& image, const std::string& name, Spelling spelling)
        : image_(image), name_(name), spelling_(spelling), symbols_(readSymbols(image.symbols)),
          lines_(storedLines(image.code)) {}

    /// Whether a literal is INT can hang on the line typed before it, which may be long gone.
    /// Under IMP INT it does not, so that is the second try.
    RecoveredSource run(const std::optional<ImpState>& known) {
        ImpState imp = known.value_or(impliedByStrings());
        Attempt best = attempt(imp);
        if (best.misses > 0 && imp.literals != Type::integer) {
            imp.literals = Type::integer;
            if (Attempt second = attempt(imp); second.misses < best.misses) {
                best = std::move(second);
                best.source.text += known ? impLines(imp, *known) : "";
            }
        }
        warnOfHiddenBytes(best.source.warnings);
        return std::move(best.source);
    }

private:
    struct Attempt {
        RecoveredSource source;
        int misses = 0;
    };

    /// Only under IMP STR does a string get an entry of four bytes.
    [[nodiscard]] ImpState impliedByStrings() const {
        ImpState imp;
        for (const Symbol& symbol : symbols_) {
            if (isOrdinary(symbol) && symbol.type == Type::string && symbol.valueSize == 4)
                imp.letters[static_cast<std::size_t>(symbol.name.front() - 'A')] = Type::string;
        }
        return imp;
    }

    [[nodiscard]] Attempt attempt(const ImpState& imp) const {
        Attempt result{{impLines({}, imp), {}}};
        EncoderState state;
        state.imp = imp;
        for (const Symbol& symbol : symbols_)
            state.enter(symbol);

        auto row = static_cast<int>(std::ranges::count(result.source.text, '\n'));
        int previous = 0;
        for (const StoredLine& line : lines_) {
            ++row;
            const auto report = [&](Severity severity, std::string_view what) {
                result.source.warnings.push_back(
                    {severity, {name_, row, 1}, fmt::format("line {} {}", line.number, what)});
            };
            const std::string text =
                fmt::format("{} {}", line.number,
                            writeStatements(decodeLine(line.statements, symbols_), imp, spelling_));
            result.source.text += text + '\n';

            const bool typed = spelling_ == Spelling::typed;
            const EncodedLine again =
                typed ? encodeTypedLine(text, state) : encodeSourceLine(text, state, {});
            const bool same = !again.fault && std::ranges::equal(again.code, line.statements);
            result.misses += same ? 0 : 1;
            if (typed && (again.fault || text.size() > longestTypedLine))
                result.source.warnings.push_back(
                    {Severity::error,
                     {name_},
                     fmt::format("line {} {}; a tape can hold it", line.number,
                                 text.size() > longestTypedLine
                                     ? "is too long to be typed"
                                     : "has code that cannot be typed")});
            else if (!same && !(typed && text.find("\"+CHR$(") != std::string::npos))
                report(Severity::warning, "holds code that no text gives exactly");
            if (line.number <= previous)
                report(Severity::warning, "is out of order, which the text cannot keep");
            previous = line.number;
        }
        return result;
    }

    void warnOfHiddenBytes(Diagnostics& warnings) const {
        const auto warn = [&](std::size_t count, std::string_view where) {
            if (count > 0) {
                warnings.push_back(
                    {Severity::warning,
                     {name_},
                     fmt::format(
                         "the text cannot hold {} bytes {}; they may be machine code, so run "
                         "the original rather than this",
                         count, where)});
            }
        };
        const std::size_t codeEnd = lines_.empty() ? 1
                                                   : lines_.back().offset + lineHeaderSize +
                                                         lines_.back().statements.size() + 1;
        warn(image_.code.size() - std::min(image_.code.size(), codeEnd), "behind the last line");

        const auto firstOdd = std::ranges::find_if_not(symbols_, isOrdinary);
        const std::size_t tableEnd = tableSize({symbols_.begin(), firstOdd});
        warn(image_.symbols.size() - std::min(image_.symbols.size(), tableEnd),
             "in the symbol table that are not variables");
    }

    const Image& image_;
    const std::string& name_;
    Spelling spelling_;
    std::vector<Symbol> symbols_;
    std::vector<StoredLine> lines_;
};

}  // namespace

RecoveredSource recoverSource(const Image& image, const std::string& name,
                              const std::optional<ImpState>& imp) {
    return Recovery(image, name, Spelling::source).run(imp);
}

RecoveredSource typableSource(const Image& image, const std::string& name, const ImpState& imp) {
    return Recovery(image, name, Spelling::typed).run(imp);
}

}  // namespace dai::basic
