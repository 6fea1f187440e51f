#pragma once

#include <QObject>

#include <optional>

class QKeyEvent;

namespace dai::editor {

class SourceEditor;
struct AidSettings;

/// What the editor types by itself: BASIC's next line number, and assembly's indentation. The
/// number is only an offer, which gives way to one of the user's own and goes if nothing follows.
class AutoTyping final : public QObject {
public:
    AutoTyping(SourceEditor& editor, const AidSettings& settings);

    /// What Return does.
    void newLine();
    /// Takes back an unused number that the cursor has left, which would soon happen by itself.
    void settleOffer();

private:
    struct Offer {
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    bool eventFilter(QObject* watched, QEvent* event) override;
    bool takeKey(const QKeyEvent& key);
    void newBasicLine();
    /// If the cursor is at a colon between two, the second goes to a line with a number of its own.
    bool splitStatements();
    /// Whether the offer is still there, with only blanks after it.
    [[nodiscard]] bool offerIsUntouched() const;
    void withdrawOffer();
    void outdentLabel();

    SourceEditor& editor_;
    const AidSettings& settings_;
    std::optional<Offer> offer_;
    std::optional<std::size_t> indentedTo_;  ///< By the last key.
    int numberedRow_ = -1;                   ///< The row that was last given a number.
};

}  // namespace dai::editor
