#include "tests/conformance/test_machine.h"

#include "common/error.h"
#include "emulator/media/firmware_files.h"

#include <cstdlib>
#include <map>

namespace dai::conformance {
namespace {

const control::ScriptRunner& bootedOnce(machine::Options options) {
    static std::map<std::pair<bool, bool>, control::ScriptRunner> booted;
    const std::pair key(options.waitStates, options.mathChip);
    if (!booted.contains(key)) {
        const char* path = std::getenv("DAI_FIRMWARE");
        control::ScriptRunner runner(
            machine::Machine(media::chooseFirmware(path ? path : ""), options));
        if (!runner.boot())
            throw Error(runner.machine().firmware()->name, "it does not reach the prompt");
        booted.emplace(key, std::move(runner));
    }
    return booted.at(key);
}

}  // namespace

TestMachine::TestMachine(machine::Options options) : runner_(bootedOnce(options)) {}

Bytes TestMachine::read(Address address, std::size_t count) {
    Bytes bytes(count);
    for (Byte& value : bytes)
        value = machine().peek(address++);
    return bytes;
}

std::string TestMachine::script(std::string_view commands) {
    const control::Script script = control::parseScript(commands, "script");
    if (!script.diagnostics.empty())
        throw Error(script.diagnostics.front());
    static_cast<void>(runner_.run(script));  // A timeout shows in the output.
    return runner_.takeOutput();
}

std::optional<Ticks> TestMachine::call(Address routine, unsigned bank, Ticks limit) {
    constexpr Byte callOpcode = 0xCD;
    return execute(std::array{callOpcode, lowByte(routine), highByte(routine)}, bank, limit);
}

std::optional<Ticks> TestMachine::execute(ByteView code, unsigned bank, Ticks limit) {
    constexpr Byte haltOpcode = 0x76;
    constexpr Ticks slice = 64;
    machine::MachineState& state = machine().state();
    machine().poke(trap, Bytes(scratch - trap + code.size() + 1, haltOpcode));
    machine().poke(scratch, code);
    state.devices.outputLatch = lowByte((machine().peek(sysvar::POROM) & 0x3FU) | bank << 6U);
    machine().poke(sysvar::POROM, state.devices.outputLatch);
    state.devices.tms5501.write(chips::Tms5501::maskRegister, 0, state.now);
    cpu().pc = scratch;
    cpu().sp = stackEnd;
    cpu().halted = false;

    const Ticks start = state.now;
    while (!cpu().halted && state.now - start < limit)
        machine().run(state.now + slice);
    return cpu().halted ? std::optional(state.now - start) : std::nullopt;
}

}  // namespace dai::conformance
