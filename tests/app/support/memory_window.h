#pragma once

#include "app/inspectors/memory/hex_view.h"
#include "app/inspectors/memory/map_view.h"
#include "app/inspectors/number_text.h"
#include "app/inspectors/pointers/faults.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"
#include "tests/app/support/test_window.h"

#include <QLineEdit>
#include <QTest>

namespace dai::test {

/// The real window, with the Memory tab's parts at hand.
class MemoryWindow : public TestWindow {
public:
    app::MapView& map = find<app::MapView>();
    app::HexView& hex = find<app::HexView>();

    [[nodiscard]] bool run(const QString& name, std::string_view source) {
        openCopy(name, source).setFocus();
        const bool ended = runToEnd();
        settle();
        return ended;
    }
    void enter(const QString& field, const QString& text) {
        auto& edit = find<QLineEdit>(field);
        edit.setFocus();
        edit.setText(text);
        QTest::keyClick(&edit, Qt::Key_Return);
    }
    /// Returns what the tab then says.
    QString goTo(const QString& place) {
        enter("memory/place", place);
        return meaning();
    }
    /// Leaves the machine paused.
    void poke(Address address, const Bytes& bytes) {
        bench().emulator.perform([address, bytes](debug::Session& session) {
            session.pause();
            session.change([&](machine::Machine& machine) { machine.poke(address, bytes); });
        });
        settle();
    }

    [[nodiscard]] QString meaning() const { return find<QLabel>("memory/meaning").text(); }
    [[nodiscard]] QString selection() const { return app::rangeText(hex.selection()); }
    /// Empty if the map has no such region.
    [[nodiscard]] QString extent(app::Area area) const {
        for (const auto& cell : map.drawing().regions) {
            if (cell.area == area)
                return app::rangeText(cell.range);
        }
        return {};
    }
    [[nodiscard]] QString partLabels() const {
        QStringList labels;
        for (const auto& cell : map.drawing().parts)
            labels << cell.label;
        labels.removeAll({});
        return labels.join('|');
    }
    [[nodiscard]] QPoint middleOf(app::Area area) const {
        const auto cell = std::ranges::find(map.drawing().regions, area, &app::MapView::Cell::area);
        return {(cell->left + cell->right) / 2, map.regionBand().center().y()};
    }
    void click(app::Area area) { QTest::mouseClick(&map, Qt::LeftButton, {}, middleOf(area)); }
    [[nodiscard]] QString fault() const {
        const auto* banner = map.parent()->findChild<app::FaultBanner*>();
        return banner->isVisible() ? banner->text() : QString();
    }
};

}  // namespace dai::test
