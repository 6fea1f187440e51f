#include "emulator/control/runner.h"

#include "emulator/control/install.h"
#include "emulator/control/prompt.h"
#include "emulator/control/takeover.h"
#include "program/layout.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::control {
namespace {

using machine::Key;
using machine::Machine;
using program::Block;

/// The keyboard is scanned every other frame or so.
constexpr int framesToNoticeBreak = 5;
/// A statement can take this long, but the firmware's own hard break is not waited for.
constexpr int framesToObeyBreak = 45;
/// By then every interrupt has been through its vector.
constexpr int framesToTryVectors = 4;
constexpr int framesToReachPrompt = 25;
constexpr int framesToLeaveCode = 25;

bool overlapsAny(const Block& block, std::span<const Block> others) {
    return std::ranges::any_of(others,
                               [&block](const Block& other) { return overlap(block, other); });
}

/// The new blocks, behind those of the old that they leave whole.
std::vector<Block> merged(std::vector<Block> old, std::span<const Block> blocks) {
    std::erase_if(old, [blocks](const Block& block) { return overlapsAny(block, blocks); });
    old.insert(old.end(), blocks.begin(), blocks.end());
    return old;
}

/// Whether the CPU is in one of the blocks, or seems to have a return address there.
bool isExecuting(const Machine& machine, std::span<const Block> blocks) {
    const auto inBlocks = [blocks](Address address) {
        return overlapsAny({address, {}, 1}, blocks);
    };
    const chips::I8080& cpu = machine.state().cpu;
    for (Address at = cpu.sp; machine::isStack(at); at = static_cast<Address>(at + 2)) {
        if (inBlocks(machine.peekWord(at)))
            return true;
    }
    return inBlocks(cpu.pc);
}

bool waitsAtPrompt(const Machine& machine) {
    return machine.peek(sysvar::RUNF) == 0 && machine.state().lastFrame.readKeyRing;
}

/// Wrecked vectors can lead to other waits for keys; but code may also have switched the output or
/// the input elsewhere on purpose.
bool isBackAtPrompt(const Machine& machine, const RunWatch& watch) {
    return (watch.prompted() || machine.peek(sysvar::OTSW) > 1) &&
           (waitsAtPrompt(machine) || machine.peek(sysvar::INSW) != 0);
}

}  // namespace

Runner::Runner(const Machine& atPrompt)
    : prompt_(std::make_shared<machine::MachineState>(atPrompt.state())),
      installed_(std::make_shared<Installed>()) {}

void Runner::enter(Phase phase) {
    phase_ = phase;
    frames_ = 0;
    keysToType_ = phase == Phase::typingRun ? "RUN\r" : "";
}

void Runner::forget() {
    installed_ = std::make_shared<Installed>();
    watch_ = {};
    pending_.clear();
    calledCode_ = false;
    enter(Phase::watching);
}

void Runner::install(Machine& machine) const {
    const program::BasicLoad basic = installed_->basic.value_or(program::BasicLoad{});
    const program::BasicSpace space = program::spaceForBasic(blocks(), basic);
    if (space.size >= program::sizeAtStart(basic))
        installBasic(machine, basic, space.heap);
    writeBlocks(machine, blocks());
}

void Runner::start(Machine& machine, const program::Program& program, std::uint64_t noiseSeed) {
    const program::Load& load = program.load;
    const program::BasicLoad basic = load.basic.value_or(program::BasicLoad{});

    // Code in the firmware's own memory would spoil every later run.
    std::vector<Block> earlier = blocks();
    std::erase_if(earlier, [&basic](const Block& block) {
        return program::checkPlace(block, basic.largestMode).has_value();
    });
    std::vector<Block> all = merged(std::move(earlier), load.blocks);
    if (program::checkRoom(all, basic))
        all = load.blocks;

    machine.controls().keys.set(Key::breakKey, false);
    forget();
    installed_ = std::make_shared<Installed>(Installed{std::move(all), load.basic, program.labels});
    restorePrompt(machine, *prompt_);
    machine.state().devices.noiseSeed = noiseSeed;
    install(machine);
    if (load.basic) {
        enter(Phase::typingRun);
    } else if (load.entry) {
        calledCode_ = true;
        watch_.beginRun();
        callMachineCode(machine, *load.entry);
    }
}

std::optional<std::string> Runner::inject(Machine& machine, const program::Program& program) {
    const std::vector<Block>& added = program.load.blocks;
    std::vector<Block> all = merged(blocks(), added);
    const bool running = busy() || machine.peek(sysvar::RUNF) != 0;
    if (running) {
        for (const auto& [name, value] : installed_->labels) {
            const assembler::Symbol* symbol = program.findLabel(name);
            if (symbol != nullptr && symbol->value != value) {
                return fmt::format(
                    "{{{}}} has changed from #{:04X} to #{:04X}, and the running program has "
                    "the old value.",
                    symbol->name, value, symbol->value);
            }
        }
        for (const Block& block : added) {
            // Called machine code has no use for the empty heap behind it.
            if (overlapsBasic(machine.state(), block) && !calledCode_) {
                return fmt::format(
                    "The code at #{:04X}-#{:04X} needs memory that the running program is using.",
                    block.address, block.end() - 1);
            }
        }
    }
    if ((!running || calledCode_) && !makeRoomFor(machine, all))
        return "BASIC's program cannot be moved out of the way of the code.";

    installed_ = std::make_shared<Installed>(
        Installed{std::move(all), installed_->basic, installed_->labels});
    pending_ = merged(std::move(pending_), added);
    pendingFrames_ = running && !calledCode_ ? framesToLeaveCode : 0;
    writePendingCode(machine);
    return std::nullopt;
}

void Runner::writePendingCode(Machine& machine) {
    if (pending_.empty() || (pendingFrames_-- > 0 && isExecuting(machine, pending_)))
        return;
    writeBlocks(machine, pending_);
    pending_.clear();
}

void Runner::stop(Machine& machine) {
    const bool leftHooks = machine.peek(sysvar::RUNF) == 0 && isHooked(machine.state(), *prompt_);
    if (calledCode_ || leftHooks || phase_ != Phase::watching)
        force(machine);
    else
        enter(Phase::breaking);
}

void Runner::force(Machine& machine) {
    machine.controls().keys.set(Key::breakKey, false);
    watch_.endRun(Ending::broken);
    calledCode_ = false;
    if (!forceBreak(machine, *prompt_))
        install(machine);
    enter(Phase::forcing);
}

void Runner::watchBreak(Machine& machine) {
    const Byte breakState = machine.peek(sysvar::KBRFL);
    const bool served = breakState == 0xFF;
    if (served && waitsAtPrompt(machine)) {
        machine.controls().keys.set(Key::breakKey, false);
        return enter(Phase::watching);
    }
    const bool ignored = breakState == 0 || (!served && machine.state().cpu.pc < ramSize &&
                                             machine.state().cpu.pc >= sysvar::POROM);
    if (frames_ >= (ignored ? framesToNoticeBreak : framesToObeyBreak))
        force(machine);
}

bool Runner::onlyWatches(const Machine& machine) const {
    return phase_ == Phase::watching && pending_.empty() && !hasReturned(machine.state());
}

void Runner::beforeFrame(Machine& machine) {
    if (phase_ == Phase::breaking)
        machine.controls().keys.set(Key::breakKey, true);
    constexpr int ringCapacity = 3;
    if (keysToType_.empty() || !keyRingEmpty(machine))
        return;
    for (int count = 0; count < ringCapacity && !keysToType_.empty(); ++count) {
        pushKey(machine, static_cast<Byte>(keysToType_.front()));
        keysToType_.remove_prefix(1);
    }
}

void Runner::afterFrame(Machine& machine) {
    watch_.afterFrame(machine);
    writePendingCode(machine);
    frames_ += phase_ != Phase::watching ? 1 : 0;
    const bool late = frames_ >= framesToReachPrompt;
    switch (phase_) {
    case Phase::watching:
        if (calledCode_ && hasReturned(machine.state())) {
            watch_.endRun(Ending::finished);
            jumpToPrompt(machine);
            enter(Phase::returning);
        }
        calledCode_ = calledCode_ && watch_.running();
        break;
    case Phase::typingRun:
        if (watch_.running() || watch_.hasEnd() || late)
            enter(Phase::watching);
        break;
    case Phase::returning:
        if (watch_.running() || (frames_ >= framesToTryVectors && isBackAtPrompt(machine, watch_)))
            enter(Phase::watching);
        else if (late)
            force(machine);
        break;
    case Phase::breaking: return watchBreak(machine);
    case Phase::forcing:
        if (late && !waitsAtPrompt(machine)) {
            restorePrompt(machine, *prompt_);
            install(machine);
        }
        if (late || waitsAtPrompt(machine))
            enter(Phase::watching);
        break;
    }
}

std::optional<Diagnostic> diagnose(const Outcome& end, const program::Program& program,
                                   const std::string& file) {
    if (end.how == Ending::finished)
        return std::nullopt;
    Diagnostic diagnostic{end.how == Ending::failed ? Severity::error : Severity::note,
                          {file},
                          end.message.empty() ? "BREAK" : end.message};
    if (!end.line)
        return diagnostic;

    // A bad item of READ is the one error for which the firmware's line is the better one.
    const bool inData = end.message == "SYNTAX ERROR" && end.namedLine && end.namedLine != end.line;
    diagnostic.message += fmt::format(" IN LINE {}", inData ? *end.namedLine : *end.line);
    const basic::StatementPlace* place =
        program.basic ? program.basic->statementAt(end.offset) : nullptr;
    if (place == nullptr || place->lineNumber != end.line)
        return diagnostic;

    const auto locate = [&program](const basic::StatementPlace& statement) {
        return Location{program.basic->file, statement.span.line, statement.span.column};
    };
    const auto& all = program.basic->statements;
    const auto data =
        std::ranges::find(all, end.namedLine.value_or(0), &basic::StatementPlace::lineNumber);
    if (inData && data != all.end()) {
        diagnostic.notes.push_back({locate(*place), "this READ met the item"});
        place = &*data;
    }
    diagnostic.location = locate(*place);
    diagnostic.length = place->span.length;
    return diagnostic;
}

}  // namespace dai::control
