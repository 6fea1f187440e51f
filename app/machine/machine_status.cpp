#include "app/machine/machine_status.h"

#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "basic/memory_budget.h"
#include "basic/ram.h"
#include "emulator/qt/emulator.h"

#include <QElapsedTimer>
#include <QLabel>
#include <QStatusBar>

namespace dai::app {
namespace {

/// Numbers that change more often than this cannot be read.
constexpr int statusMilliseconds = 150;

QString activityOf(const qt::Frame& frame) {
    const auto& ram = frame.state.ram;
    const bool inCommand = ram[sysvar::RUNF] != 0;
    const auto line = inCommand ? basic::lineAt(ram, frame.peekWord(sysvar::BRKPT)) : std::nullopt;
    if (frame.paused())
        return line ? Chrome::tr("Paused in line %1").arg(*line) : Chrome::tr("Paused");
    if (frame.state.now < frame.latest)
        return Chrome::tr("Replaying");
    if (line && frame.peekWord(sysvar::CURRNT) != 0)
        return Chrome::tr("Running line %1").arg(*line);
    return frame.busy || inCommand ? Chrome::tr("Running") : Chrome::tr("Ready");
}

QLabel* addStatusLabel(Chrome& chrome, const QString& id, const QString& meaning) {
    auto* label = new QLabel;
    label->setObjectName("status/" + id);
    label->setTextFormat(Qt::PlainText);
    label->setToolTip(meaning);
    label->setAccessibleDescription(meaning);
    label->setContentsMargins(8, 0, 8, 0);
    chrome.statusBar()->addPermanentWidget(label);
    return label;
}

}  // namespace

void addMachineStatus(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    QLabel* activity = addStatusLabel(chrome, "activity", Chrome::tr("What the machine is doing"));
    QLabel* mode = addStatusLabel(chrome, "mode", Chrome::tr("The screen mode"));
    QLabel* memory = addStatusLabel(chrome, "memory",
                                    Chrome::tr("Between BASIC's variables and the screen: FRE"));
    QLabel* firmware =
        addStatusLabel(chrome, "firmware", Chrome::tr("The firmware in the ROM sockets"));
    QLabel* audio = addStatusLabel(chrome, "audio",
                                   Chrome::tr("The machine runs silently until a device is there"));
    QLabel* speed =
        addStatusLabel(chrome, "speed", Chrome::tr("The speed, where a real DAI's is 100 %"));
    audio->setText(Chrome::tr("No audio device"));
    audio->hide();
    QObject::connect(&workbench.emulator, &qt::Emulator::audioAvailabilityChanged, audio,
                     &QWidget::setHidden);

    const auto show = [=, shown = QElapsedTimer()](const qt::FramePointer& frame) mutable {
        if (shown.isValid() && !shown.hasExpired(statusMilliseconds) && !frame->paused())
            return;
        shown.start();
        const basic::MemoryPointers pointers = basic::readPointers(frame->state.ram);
        activity->setText(activityOf(*frame));
        mode->setText("MODE " +
                      QString::fromStdString(basic::modeName(frame->peek(sysvar::SMODE))));
        memory->setText(
            Chrome::tr("%L1 bytes free").arg(std::max(pointers.screenBottom - pointers.free, 0)));
        firmware->setText(QString::fromStdString(frame->firmware->name));
        // The measurement is only good to a frame in fifty.
        const double percent = std::abs(frame->speed - 1) < 0.025 ? 100 : frame->speed * 100;
        speed->setText(Chrome::tr("%L1 %").arg(frame->paused() ? 0 : qRound(percent)));
    };
    QObject::connect(&workbench.emulator, &qt::Emulator::frameReady, &chrome, show);
}

}  // namespace dai::app
