#pragma once

#include "editor/analysis/suggestions.h"

#include <QCoreApplication>
#include <QObject>

class QFrame;
class QLabel;

namespace dai::editor {

class Card;
class ChoiceList;
class SourceEditor;
struct AidSettings;

/// The list of completions and the call tip. Plain typing is never changed by them: Return takes
/// a completion only if the user chose one, or if the word could not stand as it is.
class Completer final : public QObject {
    Q_DECLARE_TR_FUNCTIONS(Completer)
public:
    Completer(SourceEditor& editor, const AidSettings& settings);

    /// These are for when the user asks, so they show what there is whatever the settings.
    void complete();
    void showCallTip();

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool takeKey(int key);
    void typed();
    void followCaret();
    void refreshList();
    void refreshTip();
    void buildList();
    void place();
    void accept(int row);
    void closeList();
    void closeAll();
    [[nodiscard]] bool isOpen() const { return !suggestions_.list.empty(); }

    SourceEditor& editor_;
    const AidSettings& settings_;
    Card* tip_;
    QFrame* popup_ = nullptr;
    ChoiceList* list_ = nullptr;
    QLabel* hint_ = nullptr;
    Suggestions suggestions_;
    bool asked_ = false;
    std::size_t caret_ = 0;    ///< Where it was when the list and the tip were made.
    std::size_t tipWord_ = 0;  ///< The position of the word that the tip is about.
    std::optional<int> tipRow_;
    std::optional<std::size_t> dismissedWord_;
};

}  // namespace dai::editor
