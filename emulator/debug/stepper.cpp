#include "emulator/debug/stepper.h"

namespace dai::debug {
namespace {

using machine::MachineState;

// The undocumented twins of CALL and RET are included.
bool isCall(Byte opcode) {
    return (opcode & 0xC7) == 0xC4 || (opcode & 0xCF) == 0xCD || (opcode & 0xC7) == 0xC7;
}
bool isReturn(Byte opcode) { return (opcode & 0xC7) == 0xC0 || (opcode & 0xEF) == 0xC9; }

}  // namespace

Stepper::Stepper(Step step, Level level, Handlers handlers, const machine::Machine& start)
    : step_(step), level_(level), handlers_(handlers), firmware_(start.firmware()),
      gosubLevel_(gosubLevel(start.state())), wasHalted_(start.state().cpu.halted) {}

void Stepper::interrupted(const MachineState& state) { statements_.interrupted(state); }

void Stepper::writing(Address address, Byte value) {
    statements_.writing(address);
    const bool leftProgram = level_ == Level::basic || (begun_ && isUserCode(begun_->pc));
    abandoned_ = abandoned_ || (leftProgram && address == sysvar::RUNF && value == 0);
}

bool Stepper::beforeInstruction(const MachineState& state) {
    const bool announced = statements_.beforeInstruction(state);
    if (abandoned_)
        return true;
    if (statements_.handlerDepth() > 0) {
        if (handlers_ == Handlers::enter && step_ == Step::into && level_ == Level::machineCode)
            stop_ = Stop{StopCause::step};
    } else if (level_ == Level::machineCode ? instructionStepEnded(state)
                                            : statementStepEnded(state, announced)) {
        stop_ = Stop{StopCause::step, level_};
    }
    return !stop_;
}

bool Stepper::instructionStepEnded(const MachineState& state) {
    const auto& cpu = state.cpu;
    if (wasHalted_ && step_ != Step::out)
        return true;
    if (begun_) {
        if (step_ != Step::into && isCall(begun_->opcode) && stillInCall(state))
            return false;
        const bool returned = (isReturn(begun_->opcode) || isCall(begun_->opcode)) &&
                              cpu.sp > begun_->sp && cpu.pc - begun_->pc != 3;
        if (returned && isUserCode(begun_->pc) && !isUserCode(cpu.pc) &&
            state.ram[sysvar::RUNF] != 0) {
            level_ = Level::basic;
            step_ = Step::into;
            leftUserCode_ = true;
            return false;
        }
        if (step_ != Step::out || returned)
            return true;
    }
    begun_ = Begun{cpu.pc, cpu.sp, machine::peek(state, *firmware_, cpu.pc)};
    return false;
}

bool Stepper::stillInCall(const MachineState& state) const {
    // A routine may return past data that follows its call, as RST 1, 4 and 5 do. On its way it
    // may take the return address off the stack, so the stack pointer alone does not tell.
    constexpr int mostInlineData = 256;
    constexpr int pushedNumber = 4;
    const int sp = state.cpu.sp;
    const int distance = state.cpu.pc - begun_->pc;
    if (distance > 0 && distance <= mostInlineData && sp >= begun_->sp)
        return false;
    const auto byteAt = [&](int offset) {
        return machine::peek(state, *firmware_, static_cast<Address>(begun_->pc + offset));
    };
    if (distance == 3 && sp == begun_->sp - pushedNumber &&
        makeWord(byteAt(2), byteAt(1)) == entry::XPUSH)
        return false;
    // The routine may never come back, having gone on to its caller's caller or to the prompt.
    return sp <= begun_->sp + pushedNumber && (sp <= begun_->sp || !isUserCode(state.cpu.pc));
}

bool Stepper::statementStepEnded(const MachineState& state, bool announced) {
    const bool inUserCode = isUserCode(state.cpu.pc);
    if (step_ == Step::into && inUserCode && leftUserCode_) {
        level_ = Level::machineCode;
        return true;
    }
    leftUserCode_ = leftUserCode_ || !inUserCode;
    if (!announced || !currentStatement(state))
        return false;
    const int level = gosubLevel(state);
    return step_ == Step::into || level > gosubLevel_ ||
           (step_ == Step::over && level == gosubLevel_);
}

}  // namespace dai::debug
