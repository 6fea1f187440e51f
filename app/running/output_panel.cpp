#include "app/running/output_panel.h"

#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "editor/fonts.h"
#include "emulator/qt/emulator.h"

#include <QScrollBar>

namespace dai::app {
namespace {

constexpr int mostOutputLines = 5000;
constexpr std::size_t mostUnshownBytes = 256 * 1024;
/// A program may print for ever without ending a line, and Qt lays out a line as a whole.
constexpr std::size_t longestOutputLine = 1000;

}  // namespace

OutputPanel::OutputPanel(const Workbench& workbench) {
    setReadOnly(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setUndoRedoEnabled(false);
    setMaximumBlockCount(mostOutputLines);
    setFont(editor::codeFont());
    setFrameShape(QFrame::NoFrame);
    setPlaceholderText(tr("What the program prints appears here."));
    workbench.chrome.addPanel("output", tr("Output"), this, Place::belowEditor);

    connect(&workbench.emulator, &qt::Emulator::printed, this, &OutputPanel::collect);
    connect(&workbench.launcher, &Launcher::started, this, [this] {
        clear();
        converter_ = {};
        unshown_.clear();
        column_ = 0;
    });
}

void OutputPanel::collect(const std::string& printed) {
    for (const char c : converter_.convert(printed)) {
        if (c != '\n' && column_ == longestOutputLine) {
            unshown_ += '\n';
            column_ = 0;
        }
        unshown_ += c;
        column_ = c == '\n' ? 0 : column_ + 1;
    }
    if (unshown_.size() > 2 * mostUnshownBytes)
        unshown_.erase(0, unshown_.size() - mostUnshownBytes);
    if (!visibleRegion().isEmpty())
        flush();
}

void OutputPanel::flush() {
    const bool following = verticalScrollBar()->value() == verticalScrollBar()->maximum();
    QTextCursor end(document());
    end.movePosition(QTextCursor::End);
    end.insertText(QString::fromStdString(std::exchange(unshown_, {})));
    if (following)
        verticalScrollBar()->setValue(verticalScrollBar()->maximum());
}

void OutputPanel::paintEvent(QPaintEvent* event) {
    if (!unshown_.empty())
        QMetaObject::invokeMethod(this, &OutputPanel::flush, Qt::QueuedConnection);
    QPlainTextEdit::paintEvent(event);
}

}  // namespace dai::app
