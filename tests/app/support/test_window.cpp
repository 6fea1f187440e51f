#include "tests/app/support/test_window.h"

#include "app/documents/documents.h"
#include "editor/editor_tabs.h"
#include "emulator/media/firmware_files.h"
#include "emulator/qt/emulator.h"

#include <QAbstractButton>
#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPointer>
#include <QTest>
#include <QTimer>

namespace dai::test {
namespace {

template <typename Dialog>
void onNextDialog(QObject& owner, const std::function<void(Dialog&)>& action) {
    auto* timer = new QTimer(&owner);
    QObject::connect(timer, &QTimer::timeout, &owner, [timer, action] {
        if (auto* dialog = qobject_cast<Dialog*>(QApplication::activeModalWidget())) {
            timer->stop();
            action(*dialog);
        }
    });
    timer->start(5);
}

}  // namespace

bool eventually(const std::function<bool()>& condition) {
    return QTest::qWaitFor(condition, 20'000);
}

Answer::Answer(const QString& button) {
    onNextDialog<QMessageBox>(*this, [this, button](QMessageBox& box) {
        question = box.text();
        for (QAbstractButton* each : box.buttons()) {
            if (each->text().remove('&') == button)
                return each->click();
        }
        qFatal("No button %s for: %s", qPrintable(button), qPrintable(question));
    });
}

ChooseFile::ChooseFile(const QString& path) {
    onNextDialog<QFileDialog>(*this, [path](QFileDialog& dialog) {
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path);
        QMetaObject::invokeMethod(&dialog, "accept", Qt::QueuedConnection);
    });
}

TestWindow::TestWindow(const QStringList& files, const QString& profileFolder)
    : profile_(profileFolder.isEmpty() ? path("profile") : profileFolder),
      window_(profile_, media::openFirmware(), {}) {
    // A dialog that no test expects would otherwise hang it.
    auto* patience = new QTimer(&window_);
    QObject::connect(patience, &QTimer::timeout, patience, [seen = QPointer<QWidget>()]() mutable {
        if (const auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
            box && box == seen)
            qFatal("Nothing answered: %s", qPrintable(box->text()));
        seen = QApplication::activeModalWidget();
    });
    patience->start(10'000);
    window_.resize(1366, 740);
    window_.resetLayout();
    window_.show();
    window_.openAtStart(files);
    if (!QTest::qWaitForWindowActive(&window_))
        qFatal("The window did not become active");
}

editor::SourceEditor& TestWindow::editor() const { return *bench().tabs.current(); }

const qt::Frame& TestWindow::frame() const { return *bench().emulator.frame(); }

QString TestWindow::screenText() const {
    return QString::fromStdString(machine::screenText(frame().state.ram));
}

void TestWindow::type(const QString& text) {
    for (const QChar character : text) {
        if (character == '\n')
            press(Qt::Key_Return);
        else
            QTest::keyClick(QApplication::focusWidget(), character.toLatin1());
    }
}

void TestWindow::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    // A dialog that has closed leaves no window active where there is no window manager.
    if (!QApplication::focusWidget()) {
        window_.activateWindow();
        (void)QTest::qWaitForWindowActive(&window_);
    }
    QTest::keyClick(QApplication::focusWidget(), key, modifiers);
}

editor::SourceEditor& TestWindow::openCopy(const QString& name, std::string_view source) {
    return bench().documents.openCopy(name, source);
}

bool TestWindow::runToEnd() {
    bool ended = false;
    const QObject watch;
    QObject::connect(&bench().emulator, &qt::Emulator::runEnded, &watch,
                     [&ended] { ended = true; });
    press(Qt::Key_F5);
    return eventually([&] { return ended && (!frame().busy || frame().paused()); });
}

bool TestWindow::shows(const QString& text) const {
    return eventually([&] { return screenText().contains(text); });
}

void TestWindow::settle() {
    // The first frame after the answer may have been made before it.
    for (int round = 0; round < 2; ++round) {
        bool answered = false;
        bench().emulator.ask([](debug::Session&) { return true; }, &window_,
                             [&answered](bool) { answered = true; });
        (void)eventually([&] { return answered; });
        const qt::FramePointer seen = bench().emulator.frame();
        if (!seen->paused())
            (void)eventually([&] { return bench().emulator.frame() != seen; });
    }
}

}  // namespace dai::test
