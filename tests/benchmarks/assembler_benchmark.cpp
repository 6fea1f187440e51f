// Times `dai asm` beside pasmo and z80asm on one 50,000-line program, each in its own mnemonics,
// and checks that all make the same bytes. The status is 1 if the target is missed.
#include "assembler/assembler.h"
#include "assembler/opcodes.h"
#include "assembler/zilog.h"
#include "common/files.h"
#include "tests/support/paths.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QProcess>
#include <QTemporaryDir>
#include <fmt/core.h>

#include <random>

using namespace dai;
using namespace dai::assembler;

namespace {

constexpr int programLines = 50'000;
constexpr double targetRatio = 3;
constexpr int rounds = 11;

struct Twins {
    std::string intel;
    std::string zilog;
};

/// Routines with a heading, comments and jumps both ways; 50,000 lines make about 55K of code.
Twins makeProgram(int lines, int linesInRoutine) {
    constexpr int linesInMemory = programLines;
    std::mt19937 random(8080);
    Twins program;
    const auto add = [&](const std::string& intel, const std::string& zilog) {
        program.intel += intel + '\n';
        program.zilog += zilog + '\n';
    };
    const auto routines = static_cast<unsigned>(lines / linesInRoutine);
    for (int line = 0; line < lines; ++line) {
        if (line % linesInMemory == 0) {
            add("\torg 256", "\torg 256");
        } else if (line % linesInRoutine == 1) {
            const std::string label = fmt::format("routine_{}:", line / linesInRoutine);
            add(label, label);
        } else if (line % 10 == 5) {
            const std::string comment = "; What the next few instructions are for.";
            add(comment, comment);
        } else {
            Byte code = 0;
            do
                code = lowByte(static_cast<unsigned>(random()));
            while (!decode(code).documented);
            const std::string value = decode(code).size == 3
                                          ? fmt::format("routine_{}", random() % routines)
                                          : std::to_string(random() % 256);
            const char* remark = line % 4 == 0 ? "\t; and why" : "";
            add('\t' + spell(decode(code), value) + remark,
                '\t' + zilogSpelling(code, value) + remark);
        }
    }
    return program;
}

/// The best of several runs, in milliseconds.
template <typename Work>
double timeOf(Work work) {
    double best = 1e9;
    for (int round = 0; round < rounds; ++round) {
        QElapsedTimer timer;
        timer.start();
        work();
        best = std::min(best, static_cast<double>(timer.nsecsElapsed()) / 1e6);
    }
    return best;
}

/// Returns how many times as fast as the faster peer `dai asm` is; 0 if there is no fair figure.
double compare(int linesInRoutine) {
    const QTemporaryDir folder;
    const auto path = [&](const char* name) { return folder.filePath(name); };
    const Twins program = makeProgram(programLines, linesInRoutine);
    writeFile(path("intel.asm").toStdString(), asBytes(program.intel));
    writeFile(path("zilog.asm").toStdString(), asBytes(program.zilog));
    const Bytes wanted = flatten(assemble(program.intel, "intel.asm").segments).bytes;
    fmt::print("{} lines, {} labels, {} bytes of code\n", programLines,
               programLines / linesInRoutine, wanted.size());

    const QString output = path("out.bin");
    const auto timeCommand = [&](const char* title, const QString& command,
                                 const QStringList& arguments) {
        bool ran = true;
        const double time =
            timeOf([&] { ran = ran && QProcess::execute(command, arguments) == 0; });
        const bool same = ran && readFile(output.toStdString(), largestSource) == wanted;
        fmt::print("  {:<8} {}\n", title,
                   same  ? fmt::format("{:7.1f} ms", time)
                   : ran ? "made other bytes"
                         : "did not run");
        QFile::remove(output);
        return same ? time : 0;
    };
    const double ours = timeCommand("dai asm", QString::fromStdString(test::programPath("dai")),
                                    {"asm", path("intel.asm"), "-o", output});
    const double peer =
        std::min(timeCommand("pasmo", "pasmo", {path("zilog.asm"), output}),
                 timeCommand("z80asm", "z80asm", {"-o", output, path("zilog.asm")}));
    const double ratio = ours == 0 ? 0 : peer / ours;
    fmt::print("  {:.1f} times the faster peer's speed (target: {})\n", ratio, targetRatio);
    return ratio;
}

void showGrowth() {
    fmt::print("In the editor, with line map and references\n");
    for (const int lines : {programLines, 10 * programLines}) {
        const std::string source = makeProgram(lines, 10).intel;
        fmt::print("  {:>6} lines {:7.1f} ms\n", lines,
                   timeOf([&] { (void)assemble(source, "intel.asm"); }));
    }
}

}  // namespace

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    const double ratio = compare(10);
    compare(100);
    showGrowth();
    return ratio >= targetRatio ? 0 : 1;
}
