#pragma once

#include "app/inspectors/memory/finding.h"
#include "app/inspectors/memory/source_link.h"
#include "emulator/qt/frame_view.h"

class QComboBox;
class QLabel;
class QLineEdit;

namespace dai::app {

class FaultBanner;
class HexView;
class MapView;
struct Workbench;

/// The Memory tab: the map above the hex view, and what can be done with the selected bytes.
class MemoryPanel final : public qt::FrameView {
    Q_OBJECT
public:
    explicit MemoryPanel(const Workbench& workbench);

private:
    /// Bytes as they were before an edit.
    struct Undo {
        Address address = 0;
        Bytes bytes;
    };

    void refresh(const qt::Frame& frame) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    QLayout* makeControls();
    void addActions();
    void connectLinks();
    /// Brings all but the hex view in line with the selection.
    void present();
    /// Replaces the selection's meaning, until the selection changes.
    void tell(const QString& text);
    void announce();
    /// The user's move, which Back undoes.
    void jump(MemoryRange range);

    // The commands, in memory_commands.cpp.
    void goToTyped();
    void findTyped(Direction direction);
    void followPointer();
    void goBack();
    void showSource();
    /// False if the bytes are not all RAM, which the user is then told.
    bool store(Address address, const Bytes& bytes);
    void undo();
    void copy();
    void paste();
    void loadBytes();
    void saveBytes();

    const Workbench& workbench_;
    Atlas atlas_;
    SourceLink sources_;
    MapView* map_;
    HexView* hex_;
    FaultBanner* faults_;
    QLabel* meaning_;
    QLabel* legend_;
    QLineEdit* place_;
    QLineEdit* pattern_;
    QComboBox* bank_;
    QList<QAction*> searches_;  ///< Their keys work throughout the tab.
    QAction* follows_ = nullptr;
    QString notice_;
    std::vector<MemoryRange> trail_;
    std::vector<Undo> undos_;
    /// Until something is selected, the view stays on the start of the user's program.
    bool atHome_ = true;
    /// The selection is the bytes of a source line, which the next run may move.
    bool followedEditor_ = false;
};

}  // namespace dai::app
