#pragma once

#include "app/shell/links.h"
#include "common/diagnostic.h"

#include <QPointer>

#include <optional>

namespace dai::editor {
class SourceEditor;
}

namespace dai::app {

struct Workbench;

/// The editors' part in Links: moving to a line or selecting a name selects its bytes, and selected
/// bytes mark their line. It holds while a source is edited, for lines whose text or number is as
/// it was run.
class SourceLink final : public QObject {
public:
    explicit SourceLink(const Workbench& workbench);

    /// Where the byte comes from, in the source as it is now.
    [[nodiscard]] std::optional<Location> sourceOf(Address address) const;

private:
    struct Caret {
        int line = 0;
        std::optional<MemoryRange> name;  ///< The bytes of the name that is selected.

        bool operator==(const Caret&) const = default;
    };

    void follow(editor::SourceEditor* editor);
    void announce(const editor::SourceEditor& editor);
    [[nodiscard]] std::optional<MemoryRange> bytesOfName(const editor::SourceEditor& editor) const;
    [[nodiscard]] std::optional<MemoryRange> bytesOf(const editor::SourceEditor& editor,
                                                     int line) const;
    void mark(std::optional<Location> location);

    const Workbench& workbench_;
    QPointer<editor::SourceEditor> followed_;
    Caret announced_;
    /// Scintilla reports a move when it paints, which may be after the F5 that followed the move.
    std::optional<std::size_t> caretAtLoad_;
    QPointer<editor::SourceEditor> marked_;
};

}  // namespace dai::app
