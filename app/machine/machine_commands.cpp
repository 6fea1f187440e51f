#include "app/machine/machine_commands.h"

#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/shell/profile.h"
#include "app/workbench.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QSlider>
#include <QToolBar>

namespace dai::app {
namespace {

constexpr auto volumeKey = "machine/volume";
constexpr int fullVolume = 100;
constexpr int usualVolume = 70;

void addVolumeControl(const Workbench& workbench) {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName("volume");
    slider->setAccessibleName(Chrome::tr("Volume"));
    slider->setToolTip(slider->accessibleName());
    slider->setRange(0, fullVolume);
    slider->setFixedWidth(90);
    slider->setValue(workbench.profile.number(volumeKey, usualVolume, 0, fullVolume));

    const auto setVolume = [&workbench, slider](bool audible) {
        workbench.emulator.setVolume(audible ? static_cast<float>(slider->value()) / fullVolume
                                             : 0);
        slider->setEnabled(audible);
    };
    QAction* sound = workbench.chrome.addToggle(
        Menu::machine, {"machine/sound", Chrome::tr("S&ound"), {}, "volume"}, true, setVolume);
    QObject::connect(slider, &QSlider::valueChanged, sound,
                     [&workbench, sound, setVolume](int volume) {
                         workbench.profile.settings().setValue(volumeKey, volume);
                         setVolume(sound->isChecked());
                     });
    workbench.chrome.toolBar().addAction(sound);
    workbench.chrome.toolBar().addWidget(slider);
}

}  // namespace

void addMachineCommands(const Workbench& workbench) {
    QAction* reset = workbench.chrome.addCommand(
        Menu::machine,
        {"machine/reset", Chrome::tr("&Reset"), Qt::CTRL | Qt::SHIFT | Qt::Key_F5, "reset"},
        [&workbench] {
            workbench.launcher.forget();
            workbench.emulator.perform(&debug::Session::reset);
        });
    workbench.chrome.toolBar().addSeparator();
    workbench.chrome.toolBar().addAction(reset);
    addVolumeControl(workbench);
}

}  // namespace dai::app
