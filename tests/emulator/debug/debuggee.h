#pragma once

#include "emulator/debug/basic_expression.h"
#include "emulator/debug/breakpoint.h"
#include "emulator/debug/commands.h"
#include "emulator/media/firmware_files.h"
#include "tests/program/buffers.h"

#include <QString>

namespace dai::test {

/// A session with a program in it, whose sources are `a.bas` and `a.asm`.
class Debuggee {
public:
    using Kind = debug::Breakpoint::Kind;

    explicit Debuggee(const std::string& basic, const std::string& assembly = {},
                      const media::FirmwarePointer& firmware = media::openFirmware())
        : session(firmware, {}) {
        program = std::make_shared<program::Program>(buildFrom(
            {{"a.bas", basic}, {"a.asm", assembly}}, {{basic.empty() ? "a.asm" : "a.bas"}}));
        if (!program->succeeded())
            qFatal("%s", headline(program->diagnostics.front()).c_str());
        sources = std::make_shared<debug::SourceMap>(std::vector{program}, firmware);
        session.start(*program, 0);
    }

    [[nodiscard]] const machine::MachineState& state() const { return session.machine().state(); }

    /// Starts again, paused at the first statement or instruction.
    QString begin() {
        session.aimNextStart(debug::firstStepOf(*program).value());
        session.start(*program, 0);
        return go();
    }

    void set(std::vector<debug::Breakpoint> breakpoints, bool accidents = false) {
        debug::Traps traps{.accidents = accidents};
        for (debug::Breakpoint& breakpoint : breakpoints) {
            breakpoint.id = static_cast<int>(traps.list.size()) + 1;
            traps.list.push_back(debug::bind(breakpoint, sources, state()).trap.value());
        }
        session.debugger().setTraps(std::move(traps));
    }

    /// These return where().
    QString go(int seconds = 5) {
        session.resume();
        session.advance(seconds * ticksPerSecond, debug::Session::Picture::skipped);
        return where();
    }
    QString step(debug::Step step, debug::Handlers handlers = debug::Handlers::skip) {
        debug::step(session, step, handlers);
        return session.stop() ? where() : go();
    }
    QString back() { return debug::stepBack(session) ? where() : "nothing before"; }

    /// `bas 2:4` for a statement, `asm 7` for an instruction, `firmware`, or `running`.
    [[nodiscard]] QString where() const {
        if (!session.stop())
            return "running";
        if (session.stop()->level == debug::Level::basic) {
            const auto statement = debug::currentStatement(state());
            if (!statement)
                return "end";
            const basic::Span span =
                sources->basicIn(state())->statementAt(statement->offset)->span;
            return QString("bas %1:%2").arg(span.line).arg(span.column);
        }
        if (!debug::isUserCode(state().cpu.pc))
            return "firmware";
        const auto location = sources->locate(debug::nextInstruction(state()), state());
        return QString("asm %1").arg(location ? location->line : 0);
    }

    [[nodiscard]] QString
    value(std::string_view expression,
          debug::BasicExpression::Kind kind = debug::BasicExpression::Kind::value) const {
        try {
            return basic::describe(
                       debug::BasicExpression(expression, kind, sources).evaluate(state()))
                .c_str();
        } catch (const debug::BasicFault& fault) {
            return fault.message.c_str();
        }
    }

    [[nodiscard]] Address addressOf(std::string_view variable) const {
        using debug::BasicExpression;
        return BasicExpression(variable, BasicExpression::Kind::place, sources).address(state());
    }

    debug::Session session;
    debug::ProgramPointer program;
    debug::SourceMapPointer sources;
};

}  // namespace dai::test
