#pragma once

#include "editor/aid_settings.h"
#include "editor/auto_typing.h"
#include "editor/completer.h"
#include "editor/hover.h"
#include "editor/margins.h"
#include "editor/marks.h"
#include "editor/swatches.h"

namespace dai::editor {

/// All that helps with writing in one editor, which owns it.
class Aids final : public QObject {
    std::shared_ptr<const AidSettings> settings_;

public:
    Aids(SourceEditor& editor, std::shared_ptr<const AidSettings> settings);

    /// The editor must have been given some.
    [[nodiscard]] static Aids& of(const SourceEditor& editor);

    // The later one is made, the earlier it sees a key.
    Margins margins;
    Marks marks;
    Swatches swatches;
    AutoTyping autoTyping;
    Completer completer;
    Hover hover;
};

}  // namespace dai::editor
