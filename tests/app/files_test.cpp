// Nothing is lost: saving, closing, changes on disk, crashes and the profile.
#include "app/documents/documents.h"
#include "app/documents/opener.h"
#include "common/files.h"
#include "editor/colours.h"
#include "editor/editor_tabs.h"
#include "tests/app/support/test_window.h"
#include "tests/support/paths.h"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QDirIterator>
#include <QDockWidget>
#include <QMenu>
#include <QMimeData>
#include <QProcess>
#include <QSlider>
#include <QTest>
#include <QTimer>
#include <QWindow>

using namespace dai;
using namespace dai::test;
using namespace std::string_literals;

namespace {

constexpr auto crashArgument = "--type-until-killed";

void put(const QString& path, std::string_view bytes) {
    writeFile(path.toStdString(), asBytes(bytes));
}

std::string contentOf(const QString& path) {
    return std::string(asText(readFile(path.toStdString(), 1U << 20U)));
}

std::string recoveryData(const QString& profile) {
    std::string all;
    for (QDirIterator file(profile + "/recovery", {"*.txt"}, QDir::Files,
                           QDirIterator::Subdirectories);
         file.hasNext();)
        all += contentOf(file.next());
    return all;
}

/// The other process of aKilledWorkbenchLosesNothing.
int typeUntilKilled(const QString& folder) {
    TestWindow w({folder + "/kept.asm"}, folder);
    w.type("; edited\n");
    w.trigger("file/newBasic");
    w.type("10 REM never saved");
    return QApplication::exec();
}

}  // namespace

class FilesTest : public QObject {
    Q_OBJECT
private slots:
    void savesInTheFormThatTheFileCameIn() {
        TestWindow w;
        const QString path = w.path("caf\u00E9 & <b>.ASM");
        put(path, "; caf\xE9\r\n NOP\r\n");
        const ChooseFile choice(path);
        w.trigger("file/open");
        QCOMPARE(w.editor().source(), "; café\n NOP\n"s);
        QCOMPARE(w.editor().language(), editor::Language::assembly);
        QCOMPARE(w.bench().tabs.tabText(w.bench().tabs.currentIndex()), "café && <b>.ASM");
        w.press(Qt::Key_Semicolon);
        w.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(contentOf(path), ";; caf\xE9\r\n NOP\r\n"s);
        QVERIFY(!w.editor().isUnsaved());

        w.editor().replaceSource("; π\n");
        const Answer utf8("Save as UTF-8");
        w.trigger("file/save");
        QCOMPARE(contentOf(path), "; π\r\n"s);
    }

    void savingAProgramSavesWhatItUsesAndNoOfferedNumber() {
        TestWindow w;
        w.openCopy("part.asm", "go: ret\n");
        w.openCopy("whole.bas", "USE \"part.asm\"\n");
        w.press(Qt::Key_End, Qt::ControlModifier);
        w.type("10 END\n");
        const ChooseFile file(w.path("whole.bas"));
        w.trigger("file/save");
        QCOMPARE(contentOf(w.path("part.asm")), "go: ret\n"s);
        QCOMPARE(contentOf(w.path("whole.bas")), "USE \"part.asm\"\n10 END\n"s);
    }

    void aFailedSaveSaysWhyAndKeepsTheBuffer() {
        TestWindow w;
        const QString path = w.path("a.bas");
        put(path, "10 END\n");
        w.bench().documents.open(path).replaceSource("10 STOP\n");
        QFile::setPermissions(path, QFile::ReadOwner);
        const Answer told("OK");
        w.trigger("file/save");
        QVERIFY(told.question.contains("read-only") && told.question.contains(path));
        QVERIFY(w.editor().isUnsaved());
        QCOMPARE(contentOf(path), "10 END\n"s);

        if (QFile::exists("/dev/full")) {
            w.editor().setOrigin({"/dev/full", true});
            const Answer full("OK");
            w.trigger("file/save");
            QVERIFY(full.question.contains("No space left"));
            QCOMPARE(w.editor().source(), "10 STOP\n"s);
        }
    }

    void closingAsksAboutUnsavedWork() {
        TestWindow w;
        w.trigger("file/newBasic");
        w.type("10 END");
        {
            const Answer cancel("Cancel");
            QVERIFY(!w.window().close());
            QVERIFY(cancel.question.contains("untitled.bas"));
        }
        const Answer save("Save");
        const ChooseFile choice(w.path("mine"));
        w.trigger("file/close");
        QCOMPARE(contentOf(w.path("mine.bas")), "10 END"s);
        QCOMPARE(w.bench().tabs.count(), 1);
        w.trigger("file/close");
        QVERIFY(!w.find<QAction>("run/run").isEnabled() &&
                !w.find<QAction>("file/save").isEnabled());
        QVERIFY(w.window().close());
    }

    void followsChangesOnDisk() {
        TestWindow w;
        const QString path = w.path("a.bas");
        put(path, "10 END\n");
        auto& source = w.bench().documents.open(path);
        put(path, "10 STOP\n");
        QVERIFY(eventually([&] { return source.source() == "10 STOP\n"; }));
        QVERIFY(!source.isUnsaved());

        source.replaceSource("10 REM MINE\n");
        const Answer keep("Keep Mine");
        put(path, "10 REM THEIRS\n");
        QVERIFY(eventually([&] { return !keep.question.isEmpty(); }));
        QCOMPARE(source.source(), "10 REM MINE\n"s);
        const Answer reload("Reload");
        put(path, "10 REM AGAIN\n");
        QVERIFY(eventually([&] { return source.source() == "10 REM AGAIN\n"; }));

        QVERIFY(QFile::remove(path));
        QVERIFY(eventually([&] { return source.isUnsaved(); }));
        source.undo();
        QCOMPARE(source.source(), "10 REM MINE\n"s);
    }

    void aKilledWorkbenchLosesNothing() {
        const QTemporaryDir folder;
        put(folder.filePath("kept.asm"), " NOP\n");
        QProcess other;
        other.start(QCoreApplication::applicationFilePath(), {crashArgument, folder.path()});
        const auto stored = [&] {
            return recoveryData(folder.path()).find("never saved") != std::string::npos;
        };
        QVERIFY(eventually(stored));
        {
            TestWindow beside({}, folder.path());
            QVERIFY(!beside.bench().tabs.named("untitled.bas"));
            QVERIFY(beside.window().close());
            QVERIFY(stored());
        }
        other.kill();
        QVERIFY(other.waitForFinished());

        TestWindow w({}, folder.path());
        const auto* edited = w.bench().tabs.named(folder.filePath("kept.asm").toStdString());
        QVERIFY(edited && edited->isUnsaved());
        QCOMPARE(edited->source(), "; edited\n NOP\n"s);
        QCOMPARE(contentOf(folder.filePath("kept.asm")), " NOP\n"s);
        QCOMPARE(w.editor().source(), "10 REM never saved"s);
        QVERIFY(w.editor().isUnsaved() && stored());
        const Answer discard("Discard");
        w.trigger("file/close");
        QVERIFY(!stored());
    }

    void tabsAndDocksComeBack() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("a.asm");
        put(path, " NOP\n NOP\n RET\n");
        {
            TestWindow w({}, folder.path());
            w.bench().opener.open(path);
            w.editor().goTo(3, 2);
            w.find<QDockWidget>("output").close();
            QVERIFY(w.window().close());
        }
        TestWindow w({}, folder.path());
        w.window().restoreLayout();
        QCOMPARE(w.bench().tabs.count(), 2);
        QVERIFY((w.editor().cursorLocation() == Location{path.toStdString(), 3, 2}));
        QCOMPARE(w.find<QMenu>("file/recent").actions().size(), 1);
        QVERIFY(w.find<QDockWidget>("output").isHidden());
        w.trigger("view/resetLayout");
        QVERIFY(!w.find<QDockWidget>("output").isHidden());
    }

    void opensTheFirstVersionOfTheProfile() {
        const QTemporaryDir folder;
        std::filesystem::copy(toPath(sourcePath("tests/app/samples/profile-1")),
                              toPath(folder.path().toStdString()),
                              std::filesystem::copy_options::recursive);
        TestWindow w({}, folder.path());
        QVERIFY(editor::isDark(QApplication::palette()));
        QCOMPARE(w.find<QSlider>("volume").value(), 35);
        QVERIFY(w.find<QAction>("run/onSave").isChecked());
        QCOMPARE(w.find<QMenu>("file/recent").actions().size(), 2);
        QCOMPARE(w.bench().tabs.at(0)->cursorLocation().line, 3);
        QCOMPARE(w.editor().source(), "10 REM café\n20 END\n"s);
    }

    void aCorruptSettingsFileMeansDefaults() {
        const QTemporaryDir folder;
        put(folder.filePath("settings.ini"),
            "\xFF\0[[\n[view\ntheme=2\n=\n[window]\nlayout=@ByteArray(\\xff)\n[tabs]\nsize=2000000000\n"s);
        {
            TestWindow w({}, folder.path());
            QVERIFY(!editor::isDark(QApplication::palette()));
            QCOMPARE(w.bench().tabs.count(), 1);
            w.trigger("run/onSave");
        }
        QVERIFY(contentOf(folder.filePath("settings.ini")).find("onSave=true") !=
                std::string::npos);
    }

    void preferencesActAtOnce() {
        TestWindow w;
        QTimer::singleShot(0, this, [] {
            QWidget* dialog = QApplication::activeModalWidget();
            dialog->findChild<QComboBox*>()->setCurrentText("Dark");
            dialog->findChild<QCheckBox*>("run/onSave")->click();
            dialog->close();
        });
        w.trigger("edit/preferences");
        QVERIFY(w.find<QAction>("run/onSave").isChecked());
        QVERIFY(eventually(
            [&] { return w.editor().grab().toImage().pixelColor(400, 300).lightness() < 60; }));
        w.trigger("view/systemTheme");
        QVERIFY(eventually(
            [&] { return w.editor().grab().toImage().pixelColor(400, 300).lightness() > 200; }));
    }

    void opensDroppedFilesAndRefusesBinaries() {
        TestWindow w;
        put(w.path("a.bas"), "10 END\n");
        put(w.path("b.asm"), std::string(64, '\x01'));
        QMimeData files;
        files.setUrls({QUrl::fromLocalFile(w.path("a.bas")), QUrl::fromLocalFile(w.path("b.asm"))});
        const Answer told("OK");
        const QPoint overEditor = w.editor().mapTo(&w.window(), QPoint(200, 100));
        QDragEnterEvent enter(overEditor, Qt::CopyAction, &files, Qt::LeftButton, {});
        QDropEvent drop(overEditor, Qt::CopyAction, &files, Qt::LeftButton, {});
        QApplication::sendEvent(w.window().windowHandle(), &enter);
        QApplication::sendEvent(w.window().windowHandle(), &drop);
        QVERIFY(eventually([&] { return told.question.contains("binary file"); }));
        QCOMPARE(w.editor().title(), "a.bas");
        QCOMPARE(w.bench().tabs.count(), 2);
    }
};

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    if (QApplication::arguments().value(1) == crashArgument)
        return typeUntilKilled(QApplication::arguments().value(2));
    FilesTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "files_test.moc"
