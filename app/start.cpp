#include "app/start.h"

#include "app/machine/fittings.h"
#include "app/main_window.h"
#include "app/shell/profile.h"
#include "common/error.h"
#include "common/files.h"
#include "emulator/media/snapshot.h"
#include "emulator/qt/emulator.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QStatusBar>
#include <QTimer>

#include <cstdio>

namespace dai::app {
namespace {

constexpr int userFaultStatus = 1;
constexpr int wrongCallStatus = 2;

struct Arguments {
    QStringList files;
    QString firmware;
    machine::Options options;
    bool run = false;
};

/// Nothing for a wrong call. It needs no display, and exits by itself for --help and --version.
std::optional<Arguments> parseArguments(int argc, char** argv) {
    const QCoreApplication console(argc, argv);
    QCommandLineParser parser;
    parser.setApplicationDescription(MainWindow::tr(
        "The IDE for the DAI Personal Computer.\nExample: dai-workbench stars.bas --run"));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument(
        "FILE", MainWindow::tr("A source, tape, binary or snapshot to open."), "[FILE...]");
    const QCommandLineOption run("run", MainWindow::tr("Run the last file at once."));
    const QCommandLineOption firmware(
        "firmware", MainWindow::tr("A 24K image, or MAME's dai set as a zip or folder."), "PATH");
    const QCommandLineOption mathChip("math-chip", MainWindow::tr("Fit the AM9511 math chip."));
    const QCommandLineOption noWaitStates("no-wait-states",
                                          MainWindow::tr("Let the CPU use RAM without waiting."));
    parser.addOptions({run, firmware, mathChip, noWaitStates});
    if (!parser.parse(QCoreApplication::arguments())) {
        std::fprintf(stderr, "%s\n", qPrintable(parser.errorText()));
        return std::nullopt;
    }
    parser.process(console);
    return Arguments{
        parser.positionalArguments(),
        parser.value(firmware),
        {.waitStates = !parser.isSet(noWaitStates), .mathChip = parser.isSet(mathChip)},
        parser.isSet(run)};
}

}  // namespace

int start(int argc, char** argv) {
    QCoreApplication::setApplicationName("dai-workbench");
    QCoreApplication::setApplicationVersion(DAI_VERSION);
    const auto arguments = parseArguments(argc, argv);
    if (!arguments)
        return wrongCallStatus;

    const QApplication application(argc, argv);
    QGuiApplication::setApplicationDisplayName("DAI Workbench");
    QGuiApplication::setDesktopFileName("dai-workbench");
    try {
        Profile profile;
        const auto [firmware, excuse] =
            arguments->firmware.isEmpty()
                ? rememberedFirmware(profile)
                : StartingFirmware{media::loadFirmware(arguments->firmware.toStdString()), {}};
        machine::Options options = rememberedOptions(profile);
        options.mathChip = options.mathChip || arguments->options.mathChip;
        options.waitStates = options.waitStates && arguments->options.waitStates;
        MainWindow window(profile, firmware, options);
        window.show();
        // A snapshot runs on by itself.
        const QString last = arguments->files.value(arguments->files.size() - 1);
        if (window.openAtStart(arguments->files) && arguments->run &&
            extensionOf(last.toStdString()) != media::snapshotExtension)
            window.action("run/run").trigger();
        if (!excuse.isEmpty())
            window.statusBar()->showMessage(excuse);
        // Finding the audio device can take a while, so the window comes first.
        QTimer::singleShot(100, &window, [&window] { window.workbench().emulator.enableAudio(); });
        return QApplication::exec();
    } catch (const Error& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return userFaultStatus;
    }
}

}  // namespace dai::app
