#include "app/cli/run_command.h"

#include "app/cli/outputs.h"
#include "app/cli/progress.h"
#include "app/cli/run_measures.h"
#include "app/cli/standard_input.h"
#include "basic/ram.h"
#include "common/error.h"
#include "emulator/control/install.h"
#include "emulator/control/prompt.h"
#include "emulator/control/runner.h"
#include "emulator/control/tape_watch.h"
#include "emulator/debug/watched_run.h"
#include "emulator/machine/raster.h"
#include "emulator/machine/sound.h"
#include "emulator/media/audio_file.h"
#include "emulator/media/screenshot.h"

#include <fmt/core.h>

#include <cstdio>

namespace dai::cli {
namespace {

constexpr int mostFramesWithoutTape = machine::framesPerSecond;
constexpr int mostFramesToPrompt = machine::framesPerSecond;

machine::Machine machineAtPrompt(const MachineOptions& options) {
    machine::Machine machine = switchOn(options);
    control::bootToPrompt(machine);
    return machine;
}

class HeadlessRun {
public:
    HeadlessRun(const RunOptions& options, OpenedProgram opened)
        : options_(options), program_(std::move(opened.program)),
          machine_(machineAtPrompt(options.machine)), runner_(machine_),
          measures_(options, program_, machine_),
          keys_(options.input ? keysFromArgument(*options.input) : keysFromStandardInput()) {
        if (opened.tape) {
            machine_.insertTape(0, std::move(opened.tape->signal));
            machine_.cueTape(0, opened.tapePosition, machine::DeckMode::play);
        }
        if (!options.audio.empty())
            sound_.emplace();
    }

    ExitStatus run() {
        runner_.start(machine_, program_, options_.seed);
        const std::optional<Diagnostic> ending = runToEnd();
        progress_.erase();
        if (!text_.atLineStart() && ending)
            std::fputc('\n', stdout);
        std::fflush(stdout);
        const ExitStatus status = ending ? report({&*ending, 1}) : ExitStatus::success;
        measures_.save(machine_.state());
        if (sound_)
            recording_.save(options_.audio);
        if (recording_.full())
            report(Diagnostics{{Severity::warning,
                                {options_.audio},
                                "the sound stops at the limit of 512 MB, after 46 minutes"}});
        if (!options_.screenshot.empty())
            saveScreenshot();
        return status;
    }

private:
    void runFrame() {
        runner_.beforeFrame(machine_);
        debug::runWatched(runner_, machine_, machine_.state().frameEnd(),
                          {.sound = sound_ ? &*sound_ : nullptr}, measures_.observers());
        runner_.afterFrame(machine_);
        if (sound_)
            recording_.append(sound_->take().stereo);
        print(runner_.watch().takePrinted());
    }

    void print(std::string_view printed) {
        const std::string text = text_.convert(printed);
        if (!text.empty())
            progress_.erase();
        std::fwrite(text.data(), 1, text.size(), stdout);
    }

    std::optional<Diagnostic> runToEnd() {
        const double lastFrame = options_.seconds * machine::framesPerSecond;
        for (std::int64_t frame = 0; static_cast<double>(frame) < lastFrame; ++frame) {
            runFrame();
            // It must not overwrite a line that the program has begun.
            if (frame % machine::framesPerSecond == 0 && text_.atLineStart())
                progress_(static_cast<double>(frame) / lastFrame);
            if (const std::optional<control::Outcome> end = runner_.watch().takeEnd()) {
                awaitPrompt();
                return control::diagnose(*end, program_, options_.files.front());
            }
            if (!runner_.watch().running())
                continue;
            const chips::I8080& cpu = machine_.state().cpu;
            if (cpu.halted && !cpu.interruptsEnabled && !sound_)
                return cutShort(Severity::note, "the CPU has halted with interrupts disabled");
            tapes_.update(machine_);
            framesWithoutTape_ = tapes_.wantsTapeToRead() ? framesWithoutTape_ + 1 : 0;
            if (framesWithoutTape_ > mostFramesWithoutTape && isLoading())
                return cutShort(Severity::error,
                                "the program waits for a file that is not on a tape");
            if (!keys_.afterFrame(machine_))
                return cutShort(Severity::error,
                                "the program waits at INPUT, but its input has run out");
        }
        return cutShort(Severity::note,
                        fmt::format("stopped after {} second{}, still running", options_.seconds,
                                    options_.seconds == 1 ? "" : "s"));
    }

    /// Machine code may read the cassette's port, with the motor on, for other ends.
    [[nodiscard]] bool isLoading() const {
        const std::optional<basic::Token> statement = control::runningStatement(machine_.state());
        return statement == basic::Token::load || statement == basic::Token::loadArray;
    }

    /// Says why, at the place that the program has reached.
    Diagnostic cutShort(Severity severity, const std::string& why) {
        runner_.watch().endRun(control::Ending::broken);
        print(runner_.watch().takePrinted());

        const machine::MachineState& state = machine_.state();
        const Address statement = machine_.peekWord(sysvar::BRKPT);
        const control::Outcome where{control::Ending::broken, why,
                                     basic::lineAt(state.ram, statement),
                                     statement - std::size_t{machine_.peekWord(sysvar::TXTBGN)}};
        Diagnostic diagnostic{
            severity, control::diagnose(where, program_, options_.files.front())->location, why};
        const auto instruction = static_cast<Address>(state.cpu.pc - (state.cpu.halted ? 1 : 0));
        for (const assembler::Assembly& assembly : program_.assemblies) {
            if (const assembler::MappedLine* line = assembly.lineAt(instruction))
                diagnostic.location = assembly.locate({line->file, line->line, 1});
        }
        return diagnostic;
    }

    /// The prompt splits a graphics screen, and the picture is to be as a user would see it.
    void awaitPrompt() {
        for (int frame = 0; frame < mostFramesToPrompt && !options_.screenshot.empty(); ++frame) {
            runFrame();
            if (control::lookedForKey(machine_))
                break;
        }
    }

    /// One more frame, under the beam, so that effects timed by it show.
    void saveScreenshot() {
        machine::Raster raster;
        machine_.runFrame({.raster = &raster});
        media::writeScreenshot(options_.screenshot, raster.picture());
    }

    const RunOptions& options_;
    program::Program program_;
    machine::Machine machine_;
    control::Runner runner_;
    RunMeasures measures_;
    control::KeyFeeder keys_;
    control::OutputText text_;
    std::optional<machine::SoundRenderer> sound_;
    media::WavWriter recording_{machine::defaultSampleRate, 2};
    control::TapeWatch tapes_;
    int framesWithoutTape_ = 0;
    ProgressLine progress_{"Running"};
};

}  // namespace

ExitStatus runProgram(const RunOptions& options) {
    OpenedProgram opened = openProgram(options.files, options.program, program::Purpose::load);
    if (report(opened.program.diagnostics) != ExitStatus::success)
        return ExitStatus::userFault;
    if (!opened.program.load.basic && !opened.program.load.entry)
        throw Error(options.files.front(), "there is no instruction to run");
    std::vector<std::string> inputs = options.files;
    inputs.push_back(options.machine.firmware);
    refuseToOverwrite(inputs, opened.program.assemblies,
                      {options.screenshot, options.audio, options.profile, options.trace});
    return HeadlessRun(options, std::move(opened)).run();
}

}  // namespace dai::cli
