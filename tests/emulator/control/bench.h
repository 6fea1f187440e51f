#pragma once

#include "emulator/control/prompt.h"
#include "emulator/control/runner.h"
#include "tests/conformance/test_machine.h"

#include <QString>

namespace dai::test {

/// A machine at the prompt, in which users' programs are run.
struct Bench {
    machine::Machine machine = conformance::TestMachine().machine();
    control::Runner runner{machine};
    program::Program program;
    std::optional<control::Outcome> end;

    void start(program::Program built) {
        program = std::move(built);
        runner.start(machine, program, 0);
    }

    void run(int frames) {
        for (; frames > 0; --frames)
            runner.runFrame(machine);
    }

    /// Returns what was printed, once the prompt waits again.
    QString finish(int frames = 5000) {
        for (control::ReadyWatch ready; frames > 0 && (!ready.update(machine) || runner.busy());
             --frames)
            run(1);
        end = runner.watch().takeEnd();
        return QString::fromStdString(control::OutputText().convert(runner.watch().takePrinted())) +
               (frames == 0 ? "[busy]" : "");
    }

    QString type(std::string_view line) {
        const auto step = [this] { return run(1), true; };
        return control::typeKeys(machine, std::string(line) + '\r', step) ? (run(1), finish()) : "";
    }

    QString ending() {
        const auto diagnostic =
            end ? control::diagnose(*end, program, "a") : Diagnostic{.message = "no end"};
        return diagnostic ? QString::fromStdString(headline(*diagnostic)) : "";
    }

    [[nodiscard]] bool screenShows(std::string_view text) const {
        std::string characters;
        for (std::size_t at = ramSize - 1; at >= machine.peekWord(sysvar::SCRBOT); at -= 2)
            characters += static_cast<char>(machine.state().ram[at]);
        return characters.find(text) != std::string::npos;
    }
};

}  // namespace dai::test
