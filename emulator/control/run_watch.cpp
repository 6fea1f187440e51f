#include "emulator/control/run_watch.h"

#include "basic/characters.h"
#include "basic/number_text.h"
#include "basic/ram.h"
#include "common/strings.h"

#include <algorithm>
#include <utility>

namespace dai::control {
namespace {

constexpr Byte printFunction = 0x03;
/// A message is out within this, even if the screen has to be split for it first.
constexpr int longestMessageFrames = 40;
/// Nobody may be taking the output.
constexpr std::size_t mostPrinted = std::size_t{1} << 20U;

constexpr std::string_view errorMessages[] = {"NEXT WITHOUT FOR",
                                              "RETURN WITHOUT GOSUB",
                                              "OUT OF DATA",
                                              "OVERFLOW",
                                              "UNDEFINED LINE NUMBER",
                                              "SUBSCRIPT ERROR",
                                              "DIVISION BY ZERO",
                                              "OUT OF STRING SPACE",
                                              "STRING TOO LONG",
                                              "NUMBER OUT OF RANGE",
                                              "INVALID NUMBER",
                                              "LOADING ERROR",
                                              "UNDEFINED ARRAY",
                                              "COLOR NOT AVAILABLE",
                                              "OFF SCREEN",
                                              "ERROR LINE RUN",
                                              "OUT OF MEMORY",
                                              "TYPE MISMATCH",
                                              "LINE NUMBER OUT OF RANGE",
                                              "STACK OVERFLOW",
                                              "SYNTAX ERROR",
                                              "COMMAND INVALID",
                                              "CAN'T CONT",
                                              "LINE TOO COMPLEX",
                                              "OUT OF SPACE FOR MODE"};

std::optional<Ending> endingOf(std::string_view message) {
    if (message == "END PROGRAM")
        return Ending::finished;
    if (message == "STOPPED")
        return Ending::stopped;
    if (message == "BREAK" || message == "***BREAK")
        return Ending::broken;
    const bool isError = std::ranges::any_of(
        errorMessages, [message](std::string_view known) { return message.starts_with(known); });
    return isError ? std::optional(Ending::failed) : std::nullopt;
}

/// Takes the closing message, and the line end that was printed for it, off the end of the text.
Outcome takeMessage(std::string& text) {
    if (!text.ends_with('\r'))
        return {};
    const std::string_view lines = std::string_view{text}.substr(0, text.size() - 1);
    const std::size_t begin = lines.rfind('\r') + 1;
    const std::string_view whole = trimmed(lines.substr(begin));
    constexpr std::string_view inLine = " IN LINE ";
    const std::size_t split = whole.find(inLine);

    Outcome end{.message = std::string(trimmed(whole.substr(0, split)))};
    const std::optional<Ending> how = endingOf(end.message);
    if (!how)
        return {};
    end.how = *how;
    if (split != std::string_view::npos)
        end.namedLine = basic::readInt(trimmed(whole.substr(split + inLine.size()))).value;
    text.resize(begin == 1 ? 0 : begin);
    return end;
}

}  // namespace

void RunWatch::screenCalled(const machine::Machine& machine) {
    const chips::I8080& cpu = machine.state().cpu;
    const Address functionByte = machine.peekWord(static_cast<Address>(cpu.sp + 2));
    if (machine.peek(functionByte) != printFunction)
        return;
    const auto character = static_cast<char>(cpu.a);
    prompted_ = prompted_ || (!running_ && character == '*');
    if (!running_ || !commandEchoed_) {
        commandEchoed_ = character == '\r';
        return;
    }
    std::string& text = holdFrames_ > 0 ? held_ : printed_;
    if (text.size() < mostPrinted)
        text += character;
}

void RunWatch::variableWritten(const machine::MachineState& state, Address address, Byte value) {
    if (address == sysvar::RUNF && value != 0 && !running_) {
        const bool echoed = commandEchoed_;
        beginRun();
        commandEchoed_ = echoed;
    } else if (!running_) {
        return;
    } else if (address == sysvar::RUNF && value == 0) {
        conclude(state);
    } else if (address == sysvar::BRKPT + 1) {
        statementAnnounced(state, makeWord(value, state.ram[sysvar::BRKPT]));
    } else if (address == sysvar::OTSW && value == 0) {
        // Errors and BREAK do this before they print.
        hold();
    }
}

void RunWatch::statementAnnounced(const machine::MachineState& state, Address next) {
    // STOP announces the statement behind it, before or after its message.
    if (atStop_)
        return;
    statement_ = next;
    commandEchoed_ = true;
    if (holdFrames_ > 0)
        release();
    const std::optional<basic::Token> token = basic::statementAt(state.ram, next);
    atStop_ = token == basic::Token::stop;
    if (atStop_ || token == basic::Token::end)
        hold();
}

void RunWatch::afterFrame(const machine::Machine& machine) {
    const Byte breakState = machine.peek(sysvar::KBRFL);
    const bool waitsForKey = machine.state().lastFrame.readKeyRing;
    if (running_ && breakState != 0 && breakState != 0xFF)
        holdFrames_ = longestMessageFrames;
    else if (holdFrames_ == 1 || (waitsForKey && holdFrames_ < longestMessageFrames))
        release();
    else if (holdFrames_ > 1)
        --holdFrames_;
}

void RunWatch::hold() {
    if (std::string text = held_; takeMessage(text).message.empty())
        release();
    holdFrames_ = longestMessageFrames;
}

void RunWatch::release() {
    printed_ += std::exchange(held_, {});
    holdFrames_ = 0;
}

void RunWatch::beginRun() {
    running_ = true;
    commandEchoed_ = atStop_ = false;
    statement_ = 0;
    end_.reset();
}

void RunWatch::endRun(Ending how) {
    release();
    if (std::exchange(running_, false))
        end_ = {how};
    commandEchoed_ = prompted_ = false;
}

void RunWatch::conclude(const machine::MachineState& state) {
    Outcome end = takeMessage(held_);
    endRun(end.how);
    end.line = basic::lineAt(state.ram, statement_);
    if (end.line)
        end.offset = statement_ - std::size_t{basic::readPointers(state.ram).program};
    end_ = std::move(end);
}

std::string RunWatch::takePrinted() { return std::exchange(printed_, {}); }

std::optional<Outcome> RunWatch::takeEnd() { return std::exchange(end_, std::nullopt); }

std::string OutputText::convert(std::string_view printed) {
    std::string text;
    for (const char character : printed) {
        if (character == '\r' || (character == '\f' && !atLineStart_))
            text += '\n';
        else if (basic::isPrintable(character) || character == '\b')
            text += character;
        else if (character != '\f')
            text += basic::escapeOf(character);
        atLineStart_ = character == '\r' || character == '\f';
    }
    return text;
}

}  // namespace dai::control
