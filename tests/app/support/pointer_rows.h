// Reading the Pointers tab as a user would.
#pragma once

#include "app/inspectors/pointers/pointers_model.h"
#include "tests/app/support/test_window.h"

namespace dai::test {

/// Brings the tab to the front, and gives the variable's value and its decoding: `#FF MODE 0`.
inline QString pointerRow(TestWindow& window, const QString& name) {
    using Model = app::PointersModel;
    app::Chrome::reveal(window.find<QTableView>("pointers/table"));
    window.settle();
    for (const Model::Row& row : window.find<Model>().rows()) {
        if (row.value(Model::nameColumn) == name)
            return row[Model::valueColumn] + ' ' + row[Model::wordsColumn];
    }
    return {};
}

}  // namespace dai::test
