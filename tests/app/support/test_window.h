#pragma once

#include "app/main_window.h"
#include "app/shell/profile.h"
#include "editor/source_editor.h"
#include "emulator/qt/frame.h"

#include <QTemporaryDir>

namespace dai::test {

/// Lets the event loop run until the condition holds. False after 20 seconds.
[[nodiscard]] bool eventually(const std::function<bool()>& condition);

/// Presses the button with that caption in the next message box that opens, and keeps its text.
class Answer : public QObject {
public:
    explicit Answer(const QString& button);
    QString question;
};

/// Chooses that file in the next file dialog that opens.
class ChooseFile : public QObject {
public:
    explicit ChooseFile(const QString& path);
};

/// The real main window, shown, with a profile and a folder of its own.
class TestWindow {
public:
    /// With a folder, it uses the profile that is there.
    explicit TestWindow(const QStringList& files = {}, const QString& profileFolder = {});

    [[nodiscard]] app::MainWindow& window() { return window_; }
    [[nodiscard]] const app::Workbench& bench() const { return window_.workbench(); }
    [[nodiscard]] editor::SourceEditor& editor() const;
    [[nodiscard]] const qt::Frame& frame() const;
    [[nodiscard]] QString screenText() const;
    /// In a folder that goes when the window does.
    [[nodiscard]] QString path(const QString& name) const { return folder_.filePath(name); }

    template <typename Widget>
    [[nodiscard]] Widget& find(const QString& name = {}) const {
        auto* found = window_.findChild<Widget*>(name);
        if (!found)
            qFatal("The window has no %s", qPrintable(name));
        return *found;
    }

    void trigger(const QString& command) { find<QAction>(command).trigger(); }
    /// Into the widget that has the focus, as the user would; LF is Return.
    void type(const QString& text);
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    editor::SourceEditor& openCopy(const QString& name, std::string_view source);
    /// Presses F5, and waits for the run to end.
    [[nodiscard]] bool runToEnd();
    [[nodiscard]] bool shows(const QString& text) const;
    /// Waits until the machine has carried out all commands, and frame() shows that.
    void settle();

private:
    QTemporaryDir folder_;
    app::Profile profile_;
    app::MainWindow window_;
};

}  // namespace dai::test
