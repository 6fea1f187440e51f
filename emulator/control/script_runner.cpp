#include "emulator/control/script_runner.h"

#include "common/error.h"
#include "common/text_file.h"
#include "emulator/control/script_reports.h"
#include "emulator/media/escape.h"
#include "emulator/media/tape.h"

#include <fmt/core.h>
#include <utility>

namespace dai::control {

bool ScriptRunner::boot() {
    booting_ = true;
    const bool booted = bootToPrompt(machine_, within(timeout_));
    booting_ = false;
    if (!booted)
        print("[timeout]\n");
    return booted;
}

bool ScriptRunner::run(const ScriptCommand& command) {
    const bool finished = carryOut(command);
    if (!finished)
        print("[timeout]\n");
    return finished;
}

bool ScriptRunner::run(const Script& script) {
    for (const ScriptCommand& command : script.commands)
        if (!run(command))
            return false;
    endLine();
    return true;
}

bool ScriptRunner::carryOut(const ScriptCommand& command) {
    using enum ScriptCommand::Verb;
    if (command.verb == keys || command.verb == type || command.verb == press)
        searchable_.clear();
    switch (command.verb) {
    case keys: return typeKeys(machine_, command.text, within(timeout_));
    case ready: return runUntilReady(machine_, within(timeout_));
    case type:
        return typeKeys(machine_, command.text + '\r', within(timeout_)) &&
               runUntilReady(machine_, within(timeout_));
    case press: return pressKeys(machine_, command.keys, command.frames, within(never));
    case wait:
        for (std::int64_t frame = 0; frame < command.frames; ++frame)
            if (!runFrame())
                return false;
        break;
    case until: return awaitText(command.text);
    case poke: machine_.poke(resolve(command.from), asBytes(command.text)); break;
    case record: machine_.insertTape(0, {}, machine::DeckMode::record); break;
    case play: this->play(command); break;
    case dump: print(dumpReport(machine_, resolve(command.from), resolve(command.to))); break;
    case screen: print(screenReport(machine_.state().ram)); break;
    case sound: print(soundReport(machine_.state().devices)); break;
    case clock:
        const std::int64_t frame = machine_.state().frame;
        print(fmt::format("clock {}\n", frame - lastClock_.value_or(frame)));
        lastClock_ = frame;
    }
    return true;
}

bool ScriptRunner::runFrame() {
    Bytes serial;
    const machine::Outputs outputs{.serial = &serial};
    bool goOn = true;
    if (frameRunner_)
        goOn = frameRunner_(machine_, outputs);
    else
        machine_.runFrame(outputs);
    for (const Byte code : serial)
        hear(code);
    return goOn;
}

FrameStep ScriptRunner::within(std::int64_t frames) {
    return [this, end = machine_.state().frame + frames] {
        return machine_.state().frame < end && runFrame();
    };
}

bool ScriptRunner::awaitText(std::string_view text) {
    const FrameStep step = within(timeout_);
    do {
        if (const std::size_t found = searchable_.find(text); found != std::string::npos) {
            searchable_.erase(0, found + text.size());
            return true;
        }
        if (searchable_.size() > text.size())
            searchable_.erase(0, searchable_.size() - text.size());
    } while (step());
    return false;
}

Address ScriptRunner::resolve(ScriptAddress address) const {
    return address.indirect ? machine_.peekWord(address.value) : address.value;
}

void ScriptRunner::play(const ScriptCommand& command) {
    if (command.text.empty()) {
        if (machine_.state().devices.decks[0].mode == machine::DeckMode::empty)
            throw Error(command.location,
                        "there is no tape to rewind: name a file, or record first");
        return machine_.cueTape(0, 0, machine::DeckMode::play);
    }
    try {
        machine_.insertTape(
            0, media::loadTape(resolveBeside(command.location.file, command.text)).signal);
    } catch (const Error& error) {
        const Diagnostic& fault = error.diagnostic();
        throw Error(command.location, fmt::format("{}: {}", fault.location.file, fault.message));
    }
}

void ScriptRunner::hear(Byte code) {
    const bool secondHalfOfLineEnd = std::exchange(afterReturn_, code == '\r') && code == '\n';
    if (booting_ && code == '\n') {
        output_.clear();
        searchable_.clear();
        lineOpen_ = false;
    } else if (!secondHalfOfLineEnd) {
        searchable_ += static_cast<char>(code);
        lineOpen_ = code != '\r';
        output_ += lineOpen_ ? media::escaped(asText({&code, 1})) : "\n";
    }
}

void ScriptRunner::endLine() {
    if (std::exchange(lineOpen_, false))
        output_ += '\n';
}

void ScriptRunner::print(std::string_view lines) {
    endLine();
    output_ += lines;
}

std::string ScriptRunner::takeOutput() { return std::exchange(output_, {}); }

}  // namespace dai::control
