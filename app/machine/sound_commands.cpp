#include "app/machine/sound_commands.h"

#include "app/shell/chrome.h"
#include "app/shell/file_dialogs.h"
#include "app/shell/profile.h"
#include "app/workbench.h"
#include "emulator/media/audio_file.h"
#include "emulator/qt/emulator.h"

#include <QDir>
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

/// Records what would be heard at full volume: nothing while the machine is paused or warps.
class SoundRecorder final : public QObject {
public:
    explicit SoundRecorder(const Workbench& workbench)
        : QObject(&workbench.chrome), workbench_(workbench),
          action_(*workbench.chrome.addCommand(
              Menu::machine, {"machine/recordSound", Chrome::tr("Recor&d Sound..."), {}, "record"},
              [this] { wav_ ? static_cast<void>(finish()) : begin(); })) {
        action_.setCheckable(true);
        connect(&workbench.emulator, &qt::Emulator::frameReady, this, &SoundRecorder::take);
        workbench.chrome.addQuitCheck([this] { return !wav_ || finish(); });
    }

private:
    QString chooseFile() {
        return workbench_.dialogs.fileToSave(Chrome::tr("Record Sound"), Chrome::tr("sound.wav"),
                                             {{Chrome::tr("Sound"), {"wav"}}});
    }

    void showState() {
        action_.setChecked(wav_.has_value());
        action_.setText(wav_ ? Chrome::tr("Stop Recor&ding Sound")
                             : Chrome::tr("Recor&d Sound..."));
        if (wav_)
            workbench_.chrome.toolBar().addAction(&action_);
        else
            workbench_.chrome.toolBar().removeAction(&action_);
    }

    void begin() {
        path_ = chooseFile();
        if (!path_.isEmpty())
            wav_.emplace(machine::defaultSampleRate, 2);
        showState();
    }

    void take(const qt::FramePointer& frame) {
        if (!wav_ || wav_->full())
            return;
        wav_->append(frame->sound.stereo);
        if (wav_->full())
            QMetaObject::invokeMethod(&action_, &QAction::trigger, Qt::QueuedConnection);
    }

    /// False if the recording is still there, unsaved.
    bool finish() {
        Chrome& chrome = workbench_.chrome;
        bool saved = false;
        while (!(saved = chrome.attempt([this] { wav_->save(path_.toStdString()); }))) {
            const int answer = chrome.ask(
                Chrome::tr("The sound has not been saved."), {},
                {Chrome::tr("Save &Elsewhere..."), Chrome::tr("&Discard"), Chrome::tr("Cancel")});
            if (answer == 1)
                break;
            const QString other = answer == 0 ? chooseFile() : QString();
            if (other.isEmpty()) {
                showState();
                return false;
            }
            path_ = other;
        }
        if (saved)
            chrome.say(Chrome::tr("Saved %1").arg(QDir::toNativeSeparators(path_)));
        wav_.reset();
        showState();
        return true;
    }

    const Workbench& workbench_;
    QAction& action_;
    QString path_;
    std::optional<media::WavWriter> wav_;
};

}  // namespace

void addSoundCommands(const Workbench& workbench) {
    addVolumeControl(workbench);
    new SoundRecorder(workbench);
}

}  // namespace dai::app
