// Holds the C++ encoder and lister to the recorded cases, and to the firmware.
#include "basic/decoder.h"
#include "basic/lister.h"
#include "basic/prompt.h"
#include "basic/ram.h"
#include "emulator/control/prompt.h"
#include "tests/basic/line_generator.h"
#include "tests/conformance/case_file.h"
#include "tests/conformance/test_machine.h"
#include "tests/support/paths.h"

#include <QTest>
#include <fmt/core.h>

using namespace dai;
using namespace dai::basic;
using Verb = control::ScriptCommand::Verb;

namespace {

constexpr Address programStart = 0x03EC;
constexpr std::size_t longestScreenLine = 219;

std::string listed(const Prompt& prompt, LineNumber first, LineNumber last) {
    const Image image = prompt.image();
    std::string text;
    for (const StoredLine& line : storedLines(image.code)) {
        if (line.number >= first && line.number <= last)
            text += listLine(line, readSymbols(image.symbols), prompt.imp())
                        .substr(0, longestScreenLine) +
                    '\n';
    }
    return text;
}

/// Plays a case without a machine, for as long as it only enters, lists and dumps lines.
class Replay {
public:
    bool play(const control::ScriptCommand& command) {
        if (command.verb == Verb::poke && command.from.value == sysvar::SCRBOT) {
            prompt_.setRoom(wordAt(asBytes(command.text), 0) - std::size_t{programStart});
            return true;
        }
        if (command.verb == Verb::dump)
            return dump(command);
        return command.verb == Verb::type && type(command.text);
    }

    std::string output = "*";

private:
    bool type(std::string_view text) {
        text = text.substr(0, std::min(text.find('\r'), longestTypedLine));
        if (text.find('\b') != std::string_view::npos)
            return false;
        const Reply reply = prompt_.enter(text);
        output.append(text).append("\n");
        for (const std::string& line : reply.printed)
            output += line + '\n';

        const std::vector<Symbol> symbols = readSymbols(prompt_.image().symbols);
        for (const Statement& statement : decodeLine(reply.command, symbols).statements) {
            if (!run(statement))
                return false;
        }
        output += '*';
        return true;
    }

    bool run(const Statement& statement) {
        const Token token = statement.form->token;
        if (token == Token::newProgram)
            prompt_.erase();
        if (statement.form->keyword.name != "LIST")
            return token == Token::imp || token == Token::newProgram;
        const auto first =
            static_cast<LineNumber>(statement.parts.empty() ? 0 : statement.parts.front().value);
        const auto last =
            static_cast<LineNumber>(statement.parts.empty() ? 0 : statement.parts.back().value);
        output += listed(prompt_, first, last == 0 ? 0xFFFF : last);
        return last == 0 || first <= last;
    }

    bool dump(const control::ScriptCommand& command) {
        const Image image = prompt_.image();
        Bytes ram(programStart);
        for (const auto& [pointer, part] : {std::pair{sysvar::TXTBGN, image.code},
                                            {sysvar::STBBGN, image.symbols},
                                            {sysvar::STBUSE, {}}}) {
            ram[pointer] = lowByte(static_cast<Word>(ram.size()));
            ram[pointer + 1U] = highByte(static_cast<Word>(ram.size()));
            ram.insert(ram.end(), part.begin(), part.end());
        }
        ram.resize(ramSize);
        for (std::size_t letter = 0; letter < 26; ++letter)
            ram[sysvar::IMPTAB + letter] = static_cast<Byte>(prompt_.imp().letters[letter]);
        ram[sysvar::IMPTYP] = static_cast<Byte>(prompt_.imp().literals);

        const auto resolve = [&ram](control::ScriptAddress at) {
            return at.indirect ? wordAt(ram, at.value) : at.value;
        };
        const Address from = resolve(command.from);
        for (Address at = from; at <= resolve(command.to); ++at) {
            if ((at - from) % 16 == 0)
                output += fmt::format("{}{:04X}:", output.ends_with('\n') ? "" : "\n", at);
            output += fmt::format(" {:02X}", ram[at]);
        }
        output += '\n';
        return true;
    }

    Prompt prompt_;
};

/// Types as fast as the firmware takes keys, and returns what it prints up to the next prompt.
std::string typeInto(machine::Machine& machine, const std::string& line) {
    constexpr Ticks slice = 4000;
    const Ticks deadline = machine.state().now + 10 * ticksPerSecond;
    Bytes serial;
    const auto runUntil = [&](const auto& done) {
        while (!done() && machine.state().now < deadline)
            machine.run(machine.state().now + slice, {.serial = &serial});
    };
    for (const char key : line + '\r') {
        runUntil([&] { return control::keyRingEmpty(machine); });
        control::pushKey(machine, static_cast<Byte>(key));
    }
    runUntil([&] { return asText(serial).ends_with("\n*") && machine.peek(sysvar::KNSCAN) == 0; });
    machine.run(machine.state().now + slice);
    std::erase(serial, '\r');
    return std::string(asText(serial));
}

}  // namespace

class EncoderTest : public QObject {
    Q_OBJECT
private slots:
    void matchesTheRecordedCases() {
        int whole = 0;
        for (const auto& each :
             conformance::readCases(test::sourcePath("tests/conformance/encoding.cases"))) {
            Replay replay;
            const bool complete = std::ranges::all_of(
                each.script.commands,
                [&](const control::ScriptCommand& command) { return replay.play(command); });
            whole += complete ? 1 : 0;
            if (complete && !replay.output.ends_with('\n'))
                replay.output += '\n';
            const std::string expected =
                each.expected->substr(0, complete ? std::string::npos : replay.output.size());
            QVERIFY2(replay.output == expected,
                     (each.name + '\n' + replay.output + "\nrecorded:\n" + expected).c_str());
        }
        QVERIFY2(whole >= 200, std::to_string(whole).c_str());
    }

    void agreesWithTheFirmware() {
        constexpr int linesPerProgram = 12;
        const int lineCount = qEnvironmentVariableIsSet("DAI_LINES")
                                  ? qEnvironmentVariableIntValue("DAI_LINES")
                                  : 4000;
        conformance::TestMachine booted;
        machine::Machine& machine = booted.machine();
        test::LineGenerator generator(1980);
        Prompt prompt;
        std::map<std::optional<EntryError>, int> outcomes;

        for (int count = 0; count < lineCount; ++count) {
            const auto number =
                static_cast<LineNumber>(1 + generator.below(generator.oneIn(2) ? 8 : 65535));
            std::string body = generator.statements();
            if (generator.oneIn(3))
                body = generator.spoilt(body);
            std::string line = fmt::format("{} {}", number, body).substr(0, longestTypedLine);

            // Only direct commands that cannot run, or that do no harm, are typed.
            if (count % linesPerProgram == 0)
                line = "NEW";
            else if (generator.oneIn(25))
                line = generator.impCommand();
            else if (generator.oneIn(8) && Prompt(prompt).enter(body).error)
                line = body.substr(0, longestTypedLine);

            const Reply reply = prompt.enter(line);
            if (line == "NEW")
                prompt.erase();
            ++outcomes[reply.error];
            std::string expected = line + '\n';
            for (const std::string& printed : reply.printed)
                expected += printed + '\n';

            const std::string list = fmt::format("LIST {}", number);
            std::string got = typeInto(machine, line);
            got += typeInto(machine, list);
            expected += '*' + list + '\n' + listed(prompt, number, number) + '*';
            QVERIFY2(got == expected, ("firmware:\n" + got + "\nC++:\n" + expected).c_str());
            QVERIFY2(readImage(machine.state().ram) == prompt.image(), line.c_str());
            QVERIFY2(readImpState(machine.state().ram) == prompt.imp(), line.c_str());
        }
        QVERIFY(outcomes[std::nullopt] > lineCount / 3);
        for (int error = 0; error < static_cast<int>(EntryError::outOfMemory); ++error)
            QVERIFY2(outcomes[EntryError{error}] > 0,
                     std::string(messageOf(EntryError{error})).c_str());
    }
};

QTEST_APPLESS_MAIN(EncoderTest)
#include "encoder_test.moc"
