// Helpers for the tests and scenes of the inspectors.
#pragma once

#include "app/help/examples.h"
#include "app/shell/links.h"
#include "app/workbench.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/screen_widget.h"
#include "tests/app/support/test_window.h"

#include <QTableView>
#include <QTest>

namespace dai::test {

inline QString cellText(const QTableView& table, int row, int column) {
    return table.model()->index(row, column).data().toString();
}

/// The cells from `first` to `last`, divided by `|`.
inline QString rowText(const QTableView& table, int row, int first, int last) {
    QStringList cells;
    for (int column = first; column <= last; ++column)
        cells << cellText(table, row, column);
    return cells.join('|');
}

inline void clickCell(QTableView& table, int row, int column) {
    const QModelIndex cell = table.model()->index(row, column);
    table.scrollTo(cell);
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, table.visualRect(cell).center());
}

/// Clicks as near to that pixel of machine::Picture as the mouse can, and returns the one it hit.
inline QPoint clickPixel(TestWindow& w, QPoint pixel) {
    qt::ScreenWidget& screen = w.bench().screen;
    const QPoint at = screen.pictureToWidget().map(QPointF(pixel) + QPointF(0.5, 0.5)).toPoint();
    QTest::mouseClick(&screen, Qt::LeftButton, {}, at);
    const QPointF hit = screen.pictureToWidget().inverted().map(QPointF(at));
    return {static_cast<int>(hit.x()), static_cast<int>(hit.y())};
}

/// Starts the source in front, and waits until the machine has it.
inline void startProgram(TestWindow& w) {
    w.trigger("run/run");
    w.settle();
}

inline void pauseMachine(TestWindow& w) {
    w.bench().emulator.perform([](debug::Session& session) { session.pause(); });
    w.settle();
}

/// Runs a paused machine on for exactly that long, and pauses it again.
inline void runFor(TestWindow& w, Ticks duration) {
    w.bench().emulator.perform([duration](debug::Session& session) {
        session.resume();
        session.advance(duration);
        session.pause();
    });
    w.settle();
}

/// Keeps what the views last announced.
struct Announced : QObject {
    explicit Announced(const TestWindow& w) {
        connect(&w.bench().links, &app::Links::selected, this,
                [this](app::MemoryRange selected) { range = selected; });
    }
    app::MemoryRange range;
};

}  // namespace dai::test
