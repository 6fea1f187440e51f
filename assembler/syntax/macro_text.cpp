#include "assembler/syntax/macro_text.h"

#include "assembler/source_limits.h"
#include "assembler/syntax/literals.h"

#include <algorithm>

namespace dai::assembler {
namespace {

/// As MAC passes an argument: upper case outside quotes, and without the `^` of an escape.
std::string asMacPassesIt(std::string_view text) {
    std::string passed;
    bool quotesPair = true;
    for (Cursor cursor(text, Dialect::cpm); !cursor.atEnd();) {
        Cursor quoted = cursor;
        if (isQuote(cursor.peek()) && quotesPair && (quotesPair = quoted.skipQuoted())) {
            passed.append(cursor.position(), quoted.position());
            cursor = quoted;
            continue;
        }
        const bool escape = cursor.peek() == '^' && cursor.rest().size() > 1;
        passed += escape ? cursor.peek(1) : toUpper(cursor.peek());
        cursor.advance(escape ? 2 : 1);
    }
    return passed;
}

/// Takes a name or a number whole, so that no parameter is found inside one.
std::string_view takeWholeWord(Cursor& cursor) {
    const bool word = cursor.atName() || isDigit(cursor.peek()) ||
                      (cursor.peek() == '$' && isHexDigit(cursor.peek(1)));
    return word ? cursor.takeWord() : std::string_view();
}

/// `$FF` is a number, though `$` does not count in a name.
const Name* nameOfWord(std::string_view word, const NameTable& names) {
    return word.empty() || word.front() == '$' ? nullptr : names.find(word);
}

std::string takeArgumentUpTo(Cursor& cursor, bool (Cursor::*atEnd)() const) {
    const bool cpm = cursor.dialect() == Dialect::cpm;
    cursor.skipBlanks();
    std::string text;
    const char* start = cursor.position();
    if (cursor.peek() == '<') {
        if (!cursor.skipBracketed())
            throw Fault{cursor.rest().substr(0, 1), "this '<' has no '>'"};
        text.assign(start + 1, cursor.position() - 1);
        start = cursor.position();
    }
    bool quotesPair = true;
    while (!(cursor.*atEnd)() && cursor.peek() != ',') {
        if (Cursor quoted = cursor;
            isQuote(cursor.peek()) && quotesPair && (quotesPair = quoted.skipQuoted()))
            cursor = quoted;
        else
            cursor.advance(cpm && cursor.peek() == '^' && cursor.rest().size() > 1 ? 2 : 1);
    }
    text += cursor.since(start);
    return cpm ? asMacPassesIt(text) : text;
}

}  // namespace

std::string takeArgument(Cursor& cursor) {
    return takeArgumentUpTo(cursor, &Cursor::atStatementEnd);
}

std::vector<std::string> splitItems(std::string_view list, Dialect dialect) {
    std::vector<std::string> items;
    Cursor cursor(list, dialect == Dialect::cpm ? Dialect::standard : dialect);
    do
        items.push_back(takeArgumentUpTo(cursor, &Cursor::atEnd));
    while (items.size() <= limit::expandedLines && cursor.accept(','));
    return items;
}

Substitution substitute(std::string_view statement, Dialect dialect,
                        std::span<const Binding> bindings, const NameTable& names,
                        std::size_t largest) {
    Substitution result;
    const char* copied = statement.data();
    const auto bindingOf = [&](std::string_view word) {
        return std::ranges::find(bindings, nameOfWord(word, names), &Binding::name);
    };
    char openQuote = '\0';
    for (Cursor cursor(statement, dialect); !cursor.atEnd() && result.text.size() <= largest;) {
        const char c = cursor.peek();
        std::string_view word = takeWholeWord(cursor);
        if (word.empty()) {
            if (isQuote(c) && (openQuote == '\0' || openQuote == c))
                openQuote = openQuote == c ? '\0' : c;
            cursor.advance(c == '\\' && openQuote == '"' && isQuote(cursor.peek(1)) ? 2 : 1);
            continue;
        }
        auto binding = bindingOf(word);
        if (openQuote != '\0') {
            // In text, the `$` of '&NAME$' and the stop of '&NAME.' are not part of the name.
            const auto stop = binding == bindings.end() ? word.find_first_of(".$")
                                                        : word.find_last_not_of('$') + 1;
            if (stop != 0 && stop < word.size() && word.data() != statement.data() &&
                word.data()[-1] == '&') {
                word = word.substr(0, stop);
                binding = bindingOf(word);
                if (binding != bindings.end())
                    cursor.moveTo(word.data() + stop);
            }
        }
        const bool joinedBefore = word.data() != statement.data() && word.data()[-1] == '&';
        const bool joinedAfter = cursor.peek() == '&';
        if (binding == bindings.end() || (openQuote != '\0' && !joinedBefore && !joinedAfter))
            continue;
        result.text.append(copied, std::max(copied, word.data() - (joinedBefore ? 1 : 0)));
        result.text += binding->text;
        result.changed = true;
        cursor.advance(joinedAfter ? 1 : 0);
        copied = cursor.position();
        if (Cursor number = cursor; joinedAfter && openQuote == '\0' && isDigit(cursor.peek())) {
            number.takeWord();
            result.joinedNumber = number.since(word.data());
        }
    }
    if (result.changed)
        result.text.append(copied, statement.data() + statement.size());
    return result;
}

void Replacements::define(Cursor& cursor) {
    const std::string_view word = cursor.takeName();
    if (word.empty())
        throw Fault{word, "DEFINE needs a name"};
    Replacement replacement;
    if (cursor.peek() == '(' && cursor.accept('(')) {
        while (cursor.atName() && replacement.parameters.size() < limit::macroNames) {
            replacement.parameters.push_back(&names_[cursor.takeName()]);
            cursor.accept(',');
        }
        if (!cursor.accept(')'))
            throw Fault{cursor.rest().substr(0, 1), "a parameter's name or ')' is due here"};
    }
    cursor.skipBlanks();
    const char* start = cursor.position();
    for (cursor.skipOperands(); !cursor.atEnd() && cursor.peek() != ';'; cursor.skipOperands())
        cursor.advance();
    replacement.text = cursor.since(start);
    names_[word].replacement = static_cast<int>(definitions_.size());
    definitions_.push_back(std::move(replacement));
}

std::string Replacements::withArguments(const Replacement& replacement, Cursor& cursor,
                                        std::size_t largest) {
    std::vector<std::string_view> arguments;
    if (Cursor list = cursor; !replacement.parameters.empty() && list.accept('(')) {
        const char* start = list.position();
        for (int depth = 1; depth > 0 && !list.atEnd();) {
            const char c = list.peek();
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (depth == 0 || (c == ',' && depth == 1)) {
                arguments.push_back(trimmed(list.since(start)));
                start = list.position() + 1;
            }
            if (isQuote(c))
                list.skipQuoted();
            else
                list.advance();
        }
        cursor = list;
    }
    arguments.resize(replacement.parameters.size());
    std::string text;
    for (Cursor body(replacement.text, cursor.dialect());
         !body.atEnd() && text.size() <= largest;) {
        const char* start = body.position();
        const std::string_view word = takeWholeWord(body);
        if (word.empty() && isQuote(body.peek()))
            body.skipQuoted();
        else if (word.empty())
            body.advance();
        const auto found = std::ranges::find(replacement.parameters, nameOfWord(word, names_));
        text += found == replacement.parameters.end()
                    ? std::string_view(start, body.position())
                    : arguments[static_cast<std::size_t>(found - replacement.parameters.begin())];
    }
    return text;
}

std::optional<std::string> Replacements::apply(Cursor line, std::size_t& work,
                                               std::size_t mostWork) {
    constexpr std::size_t workOfOneReplacement = 16;
    std::optional<std::string> result;
    const char* copied = line.position();
    while (!line.atEnd() && line.peek() != ';' && work <= mostWork) {
        const char c = line.peek();
        const std::string_view word =
            c == '#' && isLetter(line.peek(1)) ? line.takeWord() : takeWholeWord(line);
        if (word.empty() && isQuote(c))
            line.skipQuoted();
        else if (word.empty())
            line.advance();
        const Name* name = nameOfWord(word, names_);
        if (!name)
            continue;
        const Directive directive = name->effectiveDirective();
        if (directive == Directive::define || directive == Directive::undefine ||
            directive == Directive::ifDefined || directive == Directive::ifUndefined) {
            // These speak of the word itself.
            line.skipBlanks();
            line.takeName();
        }
        if (name->replacement < 0 ||
            definitions_[static_cast<std::size_t>(name->replacement)].active)
            continue;
        Replacement& replacement = definitions_[static_cast<std::size_t>(name->replacement)];
        std::string text = withArguments(replacement, line, mostWork - work);
        work += depth_ < limit::macroDepth ? text.size() + workOfOneReplacement : mostWork;
        // A call among the arguments may be of the same name, so only a plain word is held back.
        replacement.active = replacement.parameters.empty();
        ++depth_;
        text = apply(Cursor(text, line.dialect()), work, mostWork).value_or(text);
        --depth_;
        replacement.active = false;
        (result ? *result : result.emplace()).append(copied, word.data()).append(text);
        copied = line.position();
    }
    if (result)
        result->append(copied, line.position() + line.rest().size());
    return result;
}

}  // namespace dai::assembler
