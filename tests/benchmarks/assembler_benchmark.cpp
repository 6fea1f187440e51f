// Times `dai asm` beside pasmo and z80asm on one 50,000-line program, each in its own mnemonics,
// and checks that all make the same bytes. The status is 1 if a row misses the target.
#include "assembler/assembler.h"
#include "common/files.h"
#include "tests/benchmarks/large_sources.h"
#include "tests/support/paths.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QProcess>
#include <QTemporaryDir>
#include <fmt/core.h>

using namespace dai;
using namespace dai::assembler;

namespace {

constexpr int programLines = 50'000;
constexpr double targetRatio = 3;
constexpr int rounds = 11;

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
    const test::Twins program = test::makeAssembly(programLines, linesInRoutine);
    writeFile(path("intel.asm").toStdString(), asBytes(program.intel));
    writeFile(path("zilog.asm").toStdString(), asBytes(program.zilog));
    const Bytes wanted = flatten(assemble(program.intel, "intel.asm").segments).bytes;
    fmt::print("| {} ", programLines / linesInRoutine);

    const QString output = path("out.bin");
    const auto timeCommand = [&](const QString& command, const QStringList& arguments) {
        bool ran = true;
        const double time =
            timeOf([&] { ran = ran && QProcess::execute(command, arguments) == 0; });
        const bool same = ran && readFile(output.toStdString(), largestSource) == wanted;
        fmt::print("| {} ", same  ? fmt::format("{:.1f} ms", time)
                            : ran ? "made other bytes"
                                  : "did not run");
        QFile::remove(output);
        return same ? time : 0;
    };
    const double ours = timeCommand(QString::fromStdString(test::programPath("dai")),
                                    {"asm", path("intel.asm"), "-o", output});
    const double z80asm = timeCommand("z80asm", {"-o", output, path("zilog.asm")});
    const double pasmo = timeCommand("pasmo", {path("zilog.asm"), output});
    const double ratio = ours == 0 ? 0 : std::min(z80asm, pasmo) / ours;
    fmt::print("| **{:.1f} times** | {} times | {} |\n", ratio, targetRatio,
               ratio >= targetRatio ? "yes" : "**no**");
    return ratio;
}

}  // namespace

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    fmt::print("| labels | `dai asm` | `z80asm` | `pasmo` | against the faster | target | met |\n"
               "| --- | --- | --- | --- | --- | --- | --- |\n");
    return std::min({compare(10), compare(100)}) >= targetRatio ? 0 : 1;
}
