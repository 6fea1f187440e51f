#include "emulator/control/script.h"

#include "common/error.h"
#include "common/strings.h"
#include "emulator/control/prompt.h"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace dai::control {
namespace {

/// In the order of ScriptCommand::Verb.
constexpr auto verbNames =
    std::to_array<std::string_view>({"keys", "ready", "type", "press", "wait", "until", "poke",
                                     "record", "play", "dump", "screen", "sound", "clock"});

constexpr std::size_t mostCommands = 100'000, mostScriptErrors = 1'000;
constexpr std::uint64_t mostFrames = 1'000'000'000;

/// Reads one line, and throws Error at its first fault.
class CommandParser {
public:
    CommandParser(std::string_view line, Location location) : line_(line), rest_(line) {
        command_.location = std::move(location);
    }

    ScriptCommand parse() {
        using enum ScriptCommand::Verb;
        const std::string_view verb = word("a command");
        const auto found = std::ranges::find(verbNames, verb);
        if (found == verbNames.end())
            fail(verb, fmt::format("unknown command '{}'", verb));
        command_.verb = static_cast<ScriptCommand::Verb>(found - verbNames.begin());
        command_.location = locate(verb);
        switch (command_.verb) {
        case keys:
        case type:
        case until: parseText(); break;
        case press: parsePress(); break;
        case wait: command_.frames = frameCount(); break;
        case poke: parsePoke(); break;
        case play: command_.text = trimmed(std::exchange(rest_, {})); break;
        case dump: parseDump(); break;
        default: break;
        }
        if (!atEnd())
            fail(trimmed(rest_), fmt::format("unexpected text after '{}'", verb));
        return command_;
    }

private:
    [[nodiscard]] Location locate(std::string_view part) const {
        Location location = command_.location;
        location.column = 1 + countCharacters({line_.data(), part.data()});
        return location;
    }

    [[noreturn]] void fail(std::string_view part, const std::string& cause) const {
        throw Error(Diagnostic{Severity::error, locate(part), cause,
                               std::max(countCharacters(part), 1), std::string(line_)});
    }

    [[nodiscard]] bool atEnd() const { return trimmed(rest_).empty(); }

    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view word(std::string_view expected) {
        if (atEnd())
            fail(line_.substr(line_.size()), fmt::format("expected {}", expected));
        take(rest_.find_first_not_of(" \t"));
        return take(rest_.find_first_of(" \t"));
    }

    [[nodiscard]] std::uint64_t number(std::string_view digits, int base, std::uint64_t most,
                                       std::string_view expected) const {
        const auto value = parseUnsigned(digits, base);
        if (!value || *value > most)
            fail(digits, fmt::format("expected {}, not '{}'", expected, digits));
        return *value;
    }

    std::int64_t frameCount() {
        constexpr std::string_view expected = "a decimal number of frames, up to 1000000000";
        return static_cast<std::int64_t>(number(word(expected), 10, mostFrames, expected));
    }

    [[nodiscard]] char byte(std::string_view digits) const {
        return static_cast<char>(number(digits, 16, 0xFF, "a hexadecimal byte"));
    }

    ScriptAddress address() {
        constexpr std::string_view expected = "a hexadecimal address";
        std::string_view digits = lastAddress_ = word(expected);
        const bool indirect = digits.starts_with('[') && digits.ends_with(']');
        if (indirect)
            digits = digits.substr(1, digits.size() - 2);
        return {static_cast<Address>(number(digits, 16, 0xFFFF, expected)), indirect};
    }

    void parseText() {
        take(1);
        while (!rest_.empty()) {
            if (static_cast<Byte>(rest_.front()) > 0x7F)
                fail(rest_.substr(0, 1), "the DAI has no such character; write its code as \\xNN");
            command_.text += rest_.front() == '\\' ? escape() : take(1).front();
        }
        if (command_.verb == ScriptCommand::Verb::until && command_.text.empty())
            fail(rest_, "expected the text to wait for");
    }

    char escape() {
        const std::string_view start = take(2);
        if (start == "\\r")
            return '\r';
        if (start == "\\\\")
            return '\\';
        if (start != "\\x" || rest_.size() < 2)
            fail(start, "unknown escape; there are \\r, \\\\ and \\xNN");
        return byte(take(2));
    }

    void parsePress() {
        for (const std::string_view name : split(word("a key"), '+')) {
            const auto key = machine::keyNamed(name);
            if (!key)
                fail(name, fmt::format("unknown key '{}'; a key is its unshifted character or "
                                       "RETURN SPACE TAB DEL CTRL SHIFT REPT BREAK UP DOWN LEFT "
                                       "RIGHT",
                                       name));
            command_.keys.push_back(*key);
        }
        command_.frames = atEnd() ? usualPressFrames : frameCount();
    }

    void parsePoke() {
        command_.from = address();
        Address place = command_.from.value;
        do {
            const std::string_view digits = word("a hexadecimal byte");
            command_.text += byte(digits);
            if (!command_.from.indirect && !machine::isWritable(place))
                fail(place == command_.from.value ? lastAddress_ : digits,
                     fmt::format("there is no RAM at {:04X}", place));
            ++place;
        } while (!atEnd());
    }

    void parseDump() {
        const ScriptAddress from = command_.from = address(), to = command_.to = address();
        if (!from.indirect && !to.indirect && to.value < from.value)
            fail(lastAddress_, "the last address is below the first");
    }

    std::string_view line_;
    std::string_view rest_;
    std::string_view lastAddress_;
    ScriptCommand command_;
};

}  // namespace

Script parseScript(std::string_view text, const std::string& file, int firstLine) {
    Script script;
    int number = firstLine;
    for (const std::string_view line : splitLines(text)) {
        try {
            if (const std::string_view content = trimmed(line);
                !content.empty() && content[0] != '#')
                script.commands.push_back(CommandParser(line, {file, number}).parse());
        } catch (const Error& error) {
            script.diagnostics.push_back(error.diagnostic());
        }
        const bool tooLong = script.commands.size() > mostCommands;
        if (tooLong || script.diagnostics.size() > mostScriptErrors) {
            script.diagnostics.push_back({Severity::error,
                                          {file, number},
                                          fmt::format("the script is over the limit of {} {}",
                                                      tooLong ? mostCommands : mostScriptErrors,
                                                      tooLong ? "commands" : "errors")});
            break;
        }
        ++number;
    }
    return script;
}

}  // namespace dai::control
