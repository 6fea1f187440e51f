#include "app/machine/serial_panel.h"

#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/shell/file_dialogs.h"
#include "app/workbench.h"
#include "common/error.h"
#include "common/files.h"
#include "common/text_file.h"
#include "editor/fonts.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/frame_view.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QFile>
#include <QKeyEvent>
#include <QMenu>
#include <QPlainTextEdit>
#include <QToolBar>

namespace dai::app {
namespace {

constexpr std::size_t largestSerialFile = std::size_t{1} << 20U;
constexpr std::size_t mostUnshownSerial = 32 * 1024;
constexpr int consoleLines = 2000;
constexpr int consoleColumns = 250;

/// The bytes that wait to go to the DAI, which takes each once it has read the one before.
class SerialLink final : public QObject {
public:
    explicit SerialLink(const Workbench& workbench)
        : QObject(&workbench.chrome), workbench_(workbench) {
        connect(&workbench.emulator, &qt::Emulator::frameReady, this, &SerialLink::feed);
        connect(&workbench.launcher, &Launcher::started, this, &SerialLink::stopSending);
    }

    void send(ByteView bytes) {
        waiting_.insert(waiting_.end(), bytes.begin(), bytes.end());
        feed();
    }

    void sendText(std::string text) {
        std::erase(text, '\r');
        std::ranges::replace(text, '\n', '\r');
        send(asBytes(text));
    }

    void stopSending() { waiting_.clear(); }
    [[nodiscard]] bool sending() const { return !waiting_.empty(); }

private:
    void feed() {
        const qt::Frame& frame = *workbench_.emulator.frame();
        const machine::Terminal& terminal = frame.state.devices.terminal;
        if (waiting_.empty() || asking_ || frame.paused() || frame.state.now < frame.latest ||
            terminal.waiting == terminal.queue.size())
            return;
        asking_ = true;
        const auto end =
            waiting_.begin() + std::min(std::ssize(waiting_), std::ssize(terminal.queue));
        const Bytes part(waiting_.begin(), end);
        waiting_.erase(waiting_.begin(), end);
        workbench_.emulator.ask(
            [part](debug::Session& session) {
                auto next = part.begin();
                session.change([&](machine::Machine& machine) {
                    while (next != part.end() && machine.sendSerial(*next))
                        ++next;
                });
                return Bytes(next, part.end());
            },
            this,
            [this](const Bytes& refused) {
                asking_ = false;
                waiting_.insert(waiting_.begin(), refused.begin(), refused.end());
            });
    }

    const Workbench& workbench_;
    std::deque<Byte> waiting_;
    bool asking_ = false;
};

class SerialConsole final : public qt::FrameView {
public:
    SerialConsole(const Workbench& workbench, SerialLink& link, QList<QAction*> commands)
        : FrameView(workbench.emulator), link_(link), commands_(std::move(commands)) {
        setMinimumSize(200, 80);
        connect(&workbench.emulator, &qt::Emulator::serialSent, this, [this](const Bytes& bytes) {
            unshown_ += asText(bytes);
            if (unshown_.size() > 2 * mostUnshownSerial)
                unshown_.erase(0, unshown_.size() - mostUnshownSerial);
            if (view_ && !view_->visibleRegion().isEmpty())
                flush();
        });
    }

private:
    void showEvent(QShowEvent* /*event*/) override {
        if (view_)
            return;
        view_ = new QPlainTextEdit;
        view_->setObjectName("serial/console");
        view_->setAccessibleName(Chrome::tr("RS-232 console"));
        view_->setPlaceholderText(
            Chrome::tr("What the DAI sends appears here, and what is typed here goes to it."));
        view_->setReadOnly(true);
        view_->setUndoRedoEnabled(false);
        view_->setMaximumBlockCount(consoleLines);
        view_->setFont(editor::codeFont());
        view_->setFrameShape(QFrame::NoFrame);
        view_->installEventFilter(this);
        setFocusProxy(view_);

        auto* bar = new QToolBar;
        bar->addActions(commands_);
        bar->addAction(Chrome::tr("Clear"), view_, &QPlainTextEdit::clear);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->setSpacing(0);
        layout->addWidget(bar);
        layout->addWidget(view_);
        // The first text comes before the view has its size.
        QMetaObject::invokeMethod(view_, &QPlainTextEdit::ensureCursorVisible,
                                  Qt::QueuedConnection);
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride)
            return false;
        const auto& key = *static_cast<QKeyEvent*>(event);
        const bool paste = key.matches(QKeySequence::Paste);
        const char16_t code = key.text().size() == 1 ? key.text().front().unicode() : u'\0';
        const bool typed = (code >= ' ' && code <= '~') || key.key() == Qt::Key_Backspace ||
                           key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter;
        if (!paste && (!typed || (key.modifiers() & ~Qt::ShiftModifier) == Qt::AltModifier))
            return false;
        event->accept();
        if (event->type() == QEvent::KeyPress && paste)
            link_.sendText(QApplication::clipboard()->text().toStdString());
        else if (event->type() == QEvent::KeyPress)
            link_.send(std::array{static_cast<Byte>(code)});
        return true;
    }

    void refresh(const qt::Frame& /*frame*/) override { flush(); }

    void flush() {
        if (!view_ || unshown_.empty())
            return;
        std::erase(unshown_, '\n');  // The firmware sends one after each CR.
        QTextCursor end(view_->document());
        end.movePosition(QTextCursor::End);
        end.beginEditBlock();
        const QString text =
            QString::fromStdString(converter_.convert(std::exchange(unshown_, {})));
        for (qsizetype at = 0; at < text.size(); at += consoleColumns) {
            end.insertText(text.mid(at, consoleColumns));
            if (end.positionInBlock() > consoleColumns)
                end.insertBlock();
        }
        end.endEditBlock();
        if (!view_->textCursor().hasSelection())
            view_->setTextCursor(end);
    }

    SerialLink& link_;
    QList<QAction*> commands_;
    QPlainTextEdit* view_ = nullptr;
    control::OutputText converter_;
    std::string unshown_;
};

void addSerialCapture(const Workbench& workbench, QMenu& menu) {
    Chrome& chrome = workbench.chrome;
    auto* file = new QFile(&chrome);
    const auto fault = [file] {
        return Error(file->fileName().toStdString(),
                     "cannot be written: " + file->errorString().toStdString());
    };
    QAction* capture = chrome.addCommand(
        menu, {"serial/capture", Chrome::tr("&Capture to File...")}, [&workbench, file, fault] {
            QAction& action = workbench.chrome.action("serial/capture");
            const bool wasOpen = file->isOpen();
            file->close();
            action.setChecked(false);
            const QString path =
                wasOpen ? QString()
                        : workbench.dialogs.fileToSave(Chrome::tr("Capture RS-232"),
                                                       Chrome::tr("serial.txt"),
                                                       {{Chrome::tr("Any bytes"), {"txt", "bin"}}});
            if (path.isEmpty())
                return;
            file->setFileName(path);
            if (!file->open(QIODevice::WriteOnly | QIODevice::Unbuffered))
                throw fault();
            action.setChecked(true);
        });
    capture->setCheckable(true);
    QObject::connect(&workbench.emulator, &qt::Emulator::serialSent, file,
                     [&chrome, file, capture, fault](const Bytes& bytes) {
                         if (!file->isOpen() || file->write(asText(bytes).data(),
                                                            std::ssize(bytes)) == std::ssize(bytes))
                             return;
                         const Error error = fault();
                         capture->trigger();
                         chrome.report(error.diagnostic());
                     });
}

}  // namespace

void addSerialPanel(const Workbench& workbench) {
    Chrome& chrome = workbench.chrome;
    auto* link = new SerialLink(workbench);
    QMenu& menu = *chrome.menu(Menu::machine).addMenu(Chrome::tr("RS-2&32"));

    QAction* keys = chrome.addCommand(
        menu, {"serial/asKeyboard", Chrome::tr("Use as &Keyboard")}, [&workbench] {
            workbench.emulator.perform([](debug::Session& session) {
                session.change([](machine::Machine& machine) {
                    machine.poke(sysvar::INSW, machine.peek(sysvar::INSW) == 0 ? 1 : 0);
                });
            });
        });
    keys->setCheckable(true);
    keys->setToolTip(Chrome::tr("BASIC takes its keys from RS-232, as after POKE #296,1"));
    const auto addSender = [&](const Command& command, const auto& sendFile) {
        chrome.addCommand(menu, command, [&workbench, sendFile] {
            const QString path = workbench.dialogs.fileToOpen(Chrome::tr("Send to the DAI"), {});
            if (!path.isEmpty())
                sendFile(path.toStdString());
        });
    };
    addSender({"serial/sendText", Chrome::tr("Send &Text...")},
              [link](const std::string& path) { link->sendText(readTextFile(path).text); });
    addSender({"serial/sendBytes", Chrome::tr("Send &Bytes...")},
              [link](const std::string& path) { link->send(readFile(path, largestSerialFile)); });
    QAction* stop = chrome.addCommand(menu, {"serial/stopSending", Chrome::tr("&Stop Sending")},
                                      [link] { link->stopSending(); });
    addSerialCapture(workbench, menu);
    QObject::connect(&workbench.emulator, &qt::Emulator::frameReady, link,
                     [keys, stop, link](const qt::FramePointer& frame) {
                         keys->setChecked(frame->peek(sysvar::INSW) != 0);
                         stop->setEnabled(link->sending());
                     });

    chrome.addPanel("serial", Chrome::tr("RS-232"),
                    new SerialConsole(workbench, *link, menu.actions()), Place::belowEditor,
                    Presence::hidden);
    menu.addSeparator();
    chrome.addCommand(menu, {"serial/console", Chrome::tr("Show the C&onsole")},
                      [&chrome] { chrome.action("view/serial").trigger(); });
}

}  // namespace dai::app
