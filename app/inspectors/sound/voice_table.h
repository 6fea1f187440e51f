#pragma once

#include "app/inspectors/painted_table.h"
#include "app/inspectors/sound/oscilloscope.h"
#include "app/inspectors/sound/voice.h"

#include <QCoreApplication>

namespace dai::app {

/// A row for each source of sound. The cells that are pictures have text too, which says the same.
class VoiceModel final : public LiveModel {
    Q_DECLARE_TR_FUNCTIONS(VoiceModel)
public:
    enum ColumnNumber { source, mute, solo, wave, note, pitch, volume, envelope, effects };

    /// `mixChanged` is called when a source has been muted or made solo, or no longer is.
    VoiceModel(std::function<void()> mixChanged, QObject* parent);

    void show(const qt::Frame& frame, const Voices& voices);
    [[nodiscard]] const Voice& voice(unsigned number) const { return voices_[number]; }
    [[nodiscard]] const Oscilloscope::Trace& trace(unsigned number) const {
        return traces_[number];
    }
    /// While any is solo only those are heard, muted or not.
    [[nodiscard]] bool heard(unsigned number) const;

    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    using Switches = std::array<bool, machine::soundSourceCount>;

    std::function<void()> mixChanged_;
    Voices voices_;
    Oscilloscope oscilloscope_;
    std::array<Oscilloscope::Trace, machine::soundSourceCount> traces_;
    Switches muted_{};
    Switches solo_{};
};

class VoiceTable final : public PaintedTable {
    Q_DECLARE_TR_FUNCTIONS(VoiceTable)
public:
    explicit VoiceTable(VoiceModel& model);

private:
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override { mousePressEvent(event); }
    /// False if the cell is no switch.
    bool toggle(const QModelIndex& index);
};

}  // namespace dai::app
