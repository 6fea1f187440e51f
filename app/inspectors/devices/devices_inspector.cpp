#include "app/inspectors/devices/devices_inspector.h"

#include "app/inspectors/devices/interrupt_table.h"
#include "app/inspectors/devices/key_matrix_table.h"
#include "app/inspectors/devices/port_table.h"
#include "app/inspectors/remeasure.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "emulator/qt/frame_view.h"

#include <QGridLayout>

namespace dai::app {
namespace {

class DevicesInspector final : public qt::FrameView {
    Q_DECLARE_TR_FUNCTIONS(DevicesInspector)
public:
    explicit DevicesInspector(const Workbench& workbench)
        : FrameView(workbench.emulator, {qt::Meter::interrupts}),
          interrupts_(new InterruptTable(workbench.links, this)),
          ports_(new PortTable(workbench.links, *frame(), this)), keys_(new KeyMatrixTable(this)) {
        interrupts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Maximum);
        ports_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
        keys_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Expanding);
        auto* layout = new QGridLayout(this);
        layout->setContentsMargins({});
        layout->setSpacing(1);
        layout->addWidget(interrupts_, 0, 0, 1, 2);
        layout->addWidget(ports_, 1, 0);
        layout->addWidget(keys_, 1, 1);
        layout->setRowStretch(1, 1);
        setFocusProxy(interrupts_);
        workbench.chrome.addPanel("devices", tr("Devices"), this, Place::belowScreen);
    }

private:
    void refresh(const qt::Frame& frame) override {
        // A machine that paused while the meter was off has its last frames replayed, once.
        if (frame.paused() && frame.interrupts.empty() &&
            std::exchange(replayedAt_, frame.state.now) != frame.state.now)
            remeasure(emulator());
        if (!frame.paused() || !frame.interrupts.empty())
            replayedAt_ = never;
        interrupts_->show(frame);
        ports_->show(frame);
        keys_->show(frame);
    }

    InterruptTable* interrupts_;
    PortTable* ports_;
    KeyMatrixTable* keys_;
    Ticks replayedAt_ = never;
};

}  // namespace

void addDevicesInspector(const Workbench& workbench) { new DevicesInspector(workbench); }

}  // namespace dai::app
