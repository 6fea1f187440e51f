#include "app/inspectors/sound/sound_inspector.h"

#include "app/inspectors/sound/piano_roll.h"
#include "app/inspectors/sound/voice_table.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/frame_view.h"

#include <QBoxLayout>

namespace dai::app {
namespace {

class SoundInspector final : public qt::FrameView {
    Q_DECLARE_TR_FUNCTIONS(SoundInspector)
public:
    explicit SoundInspector(const Workbench& workbench)
        : FrameView(workbench.emulator), model_(new VoiceModel([this] { mix(); }, this)),
          roll_(new PianoRoll) {
        auto* table = new VoiceTable(*model_);
        table->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Maximum);
        table->link(workbench.links, placesOfSource);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->setSpacing(0);
        layout->addWidget(table);
        layout->addWidget(roll_, 1);
        setFocusProxy(table);
        workbench.chrome.addPanel("sound", tr("Sound"), this, Place::belowScreen);
    }

private:
    static std::vector<MemoryRange> placesOfSource(int row) {
        const auto source = static_cast<unsigned>(row);
        if (source == machine::noiseSource)
            return {controlBlockOf(source)};
        const auto counter = static_cast<Address>(sysvar::SND0 + 2 * source);
        return {controlBlockOf(source), {counter, static_cast<Address>(counter + 1)}};
    }

    void refresh(const qt::Frame& frame) override {
        const Voices voices = voicesOf(frame.state);
        model_->show(frame, voices);
        roll_->take(frame, voices);
    }

    void mix() {
        PianoRoll::Heard heard;
        for (unsigned source = 0; source < heard.size(); ++source) {
            heard[source] = model_->heard(source);
            emulator().setMuted(source, !heard[source]);
        }
        roll_->setHeard(heard);
    }

    VoiceModel* model_;
    PianoRoll* roll_;
};

}  // namespace

void addSoundInspector(const Workbench& workbench) { new SoundInspector(workbench); }

}  // namespace dai::app
