// Seeded BASIC lines for property tests: most follow the grammar, and some are then spoilt.
#pragma once

#include "basic/keywords.h"
#include "common/strings.h"

#include <random>
#include <string>
#include <utility>

namespace dai::test {

class LineGenerator {
public:
    explicit LineGenerator(unsigned seed) : random_(seed) {}

    std::size_t below(std::size_t limit) { return random_() % limit; }
    bool oneIn(std::size_t chances) { return below(chances) == 0; }

    /// One or more statements, with no line number.
    std::string statements() {
        std::string text = statement();
        for (std::size_t more = oneIn(8) ? below(9) : below(2); more > 0; --more) {
            text += gap() + ':';
            text += statement();
        }
        return text;
    }

    std::string spoilt(std::string text) {
        for (std::size_t edits = 1 + below(2); edits > 0 && !text.empty(); --edits) {
            const std::size_t at = below(text.size());
            if (oneIn(4))
                text.erase(at, oneIn(3) ? std::string::npos : 1);
            else if (oneIn(3))
                text.insert(at, basic::keywords()[below(basic::keywords().size())].name);
            else
                text.replace(at, below(2), 1, pick(" ():,;=<>-+.E#\"$%!?019Aa*"));
        }
        return text;
    }

    std::string impCommand() {
        return pick(
            {"IMP INT", "IMP FPT", "IMP FPT", "IMP INT I-N", "IMP STR S-T", "IMP FPT A - C"});
    }

private:
    char pick(std::string_view characters) { return characters[below(characters.size())]; }
    std::string pick(std::initializer_list<const char*> words) {
        return words.begin()[below(words.size())];
    }
    std::string gap() { return oneIn(5) ? " " : ""; }

    std::string statement() {
        const auto forms = basic::statementForms();
        const basic::StatementForm* form = &forms[below(forms.size())];
        if (oneIn(4) || (form->use == basic::Use::direct && !oneIn(8)))
            form = basic::findStatement(static_cast<Byte>(basic::Token::assign));
        std::string text(form->keyword.name == "PRINT" && oneIn(2) ? "?" : form->keyword.name);
        text += oneIn(5) ? "" : " ";
        const char type = pick("ffis");
        for (const char letter : form->operands) {
            if (letter == 'o' && oneIn(4))
                return text + "OFF";
            text += isLower(letter) ? operand(letter, type) : std::string(1, letter);
        }
        return text;
    }

    std::string listOf(char letter, std::string_view separators) {
        std::string text = operand(letter, pick("fis"));
        while (oneIn(2)) {
            text += pick(separators);
            text += operand(letter, pick("fis"));
        }
        return text;
    }

    std::string operand(char letter, char type) {
        switch (letter) {
        case 'o': return {};
        case 'v':
        case 'j':
        case 'a': return variable(type, letter == 'a' ? 0 : 1);
        case 'e': return expression(type, 2);
        case 'w': return listOf('v', ",");
        case 'd': return oneIn(6) ? name(type) : name(type) + '(' + listOf('i', ",") + ')';
        case 'g': return listOf('l', ",");
        case 'l':
            return oneIn(30) ? pick({"0", "65536", "3000000000"})
                             : std::to_string(1 + below(65535));
        case 'r': return oneIn(3) ? "" : operand('l', type);
        case 'k': return oneIn(2) ? "" : ',' + expression('i', 1);
        case 'u': return oneIn(2) ? "" : ',' + variable(type, 1);
        case 'n': return oneIn(2) ? "" : expression('s', 1);
        case 'z': return oneIn(2) ? "" : " STEP " + expression(type, 1);
        case 't': return text();
        case 'b': return statement();
        case 'm': return pick({"0", "1", "2A", "5", "6A", "7"});
        case 'p': return oneIn(6) ? "" : listOf('e', ",;") + (oneIn(3) ? ";" : "");
        case 'x': return pick({"15", "1,2;", "A,B;3,4;0", "16,255;I%"});
        case 'y': return impCommand().substr(4);
        default: return expression(letter, 2);
        }
    }

    std::string text() {
        std::string characters;
        for (std::size_t left = oneIn(12) ? below(130) : below(12); left > 0; --left)
            characters += pick("ABCxyz 0189,:;'-");
        return characters;
    }

    std::string name(char type) {
        std::string written =
            oneIn(25) ? pick({"TO", "SINE", "CHR", "ORB", "ABCDEFGHIJKLMNOP", "LEFT", "E1"})
                      : pick({"A", "B", "I", "N2", "S", "X", "TOTAL"});
        if (type == 'f')
            return written + (oneIn(6) ? "!" : "");
        return written + (type == 's' ? '$' : '%');
    }

    std::string variable(char type, int depth) {
        std::string written = name(type);
        if (depth <= 0 || !oneIn(5))
            return written;
        written += '(' + expression('i', depth - 1);
        return written + (oneIn(3) ? ',' + expression('f', 0) : "") + ')';
    }

    std::string number() {
        std::string digits = std::to_string(random_() >> below(32));
        switch (below(6)) {
        case 0: return '#' + digits.substr(0, 7) + pick("0AF");
        case 1: return digits.insert(below(digits.size()), ".");
        case 2:
            digits = digits.substr(0, 4) + pick({"E", "E-", ".5E+"});
            return digits + std::to_string(below(21));
        default: return oneIn(8) ? digits : digits.substr(0, 3);
        }
    }

    std::string call(char type, int depth) {
        const basic::Function* called = nullptr;
        while (called == nullptr || (called->result == basic::Type::string) != (type == 's'))
            called = &basic::functions()[below(basic::functions().size())];
        std::string written(called->keyword.name);
        char before = '(';
        for (const char argument : called->arguments)
            written += std::exchange(before, ',') +
                       (argument == 'v' ? variable('i', 0) : expression(argument, depth - 1));
        return called->arguments.empty() ? written : written + ')';
    }

    std::string term(char type, int depth) {
        if (oneIn(80))
            type = pick("fis");
        if (depth > 0 && oneIn(4))
            return oneIn(2) ? call(type, depth) : '(' + expression(type, depth - 1) + ')';
        if (oneIn(2))
            return variable(type == 's' ? type : pick("fi"), depth);
        return type == 's' ? '"' + text() + '"' : number();
    }

    std::string expression(char type, int depth) {
        std::string written = gap();
        if (type == 'c') {
            const char compared = pick("fis");
            written += expression(compared, depth - 1);
            written += pick({"=", "<>", "<", "<=", ">", ">="});
            written += term(compared, depth - 1);
            if (oneIn(3)) {
                written += pick({" AND ", " OR "});
                written += '(' + expression('c', depth - 1) + ')';
            }
            return written;
        }
        if (type != 's' && oneIn(12))
            written += pick({"-", "-", "+", "INOT "});
        written += term(type, depth);
        while (oneIn(4)) {
            written += type == 's' ? "+"
                                   : pick({"+", "-", "*", "/", "^", " MOD ", " SHL ", " SHR",
                                           " IAND ", " IOR ", " IXOR "});
            written += term(type, depth);
        }
        return written;
    }

    std::mt19937 random_;
};

}  // namespace dai::test
