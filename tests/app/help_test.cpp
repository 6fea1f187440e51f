#include "app/help/gallery.h"
#include "app/help/manual_view.h"
#include "app/help/manual_window.h"
#include "app/shell/theme.h"
#include "editor/colours.h"
#include "editor/editor_tabs.h"
#include "tests/app/support/test_window.h"
#include "tests/support/paths.h"

#include <QApplication>
#include <QDirIterator>
#include <QListWidget>
#include <QMenuBar>
#include <QRegularExpression>
#include <QScrollBar>
#include <QStatusBar>
#include <QTest>
#include <QTextBlock>
#include <QTreeWidget>

using namespace dai;
using namespace dai::app;
using namespace dai::test;

namespace {

template <typename Window>
Window& opened(TestWindow& w, Qt::Key key, Qt::KeyboardModifier modifier) {
    w.press(key, modifier);
    auto& window = w.find<Window>();
    if (!eventually([&] { return QApplication::activeWindow() == &window; }))
        qFatal("The window did not become active");
    return window;
}

ManualView& viewOf(const ManualWindow& manual) {
    return *static_cast<ManualView*>(manual.findChild<QTextBrowser*>());
}

QString topLine(const ManualView& view) {
    return view.document()->findBlock(view.topPosition()).text();
}

/// With the mouse, on the first link that reads so.
void clickLink(ManualView& view, const QString& text) {
    QTextCursor link(view.document());
    do
        link = view.document()->find(text, link, QTextDocument::FindCaseSensitively);
    while (!link.isNull() && link.charFormat().anchorHref().isEmpty());
    QVERIFY(!link.isNull());
    link.setPosition(link.position() - 1);
    view.scrollToPosition(link.position());
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.cursorRect(link).center());
}

/// Whether the text begins with an item of the menu, or with a way through its submenus.
bool leadsToItem(const QMenu& menu, const QString& text) {
    return std::ranges::any_of(menu.actions(), [&text](const QAction* item) {
        const QString name = item->text().remove('&').remove("...");
        if (name.isEmpty() || !text.startsWith(name, Qt::CaseInsensitive))
            return false;
        const QString rest = text.mid(name.size());
        return !rest.startsWith(" > ") || (item->menu() && leadsToItem(*item->menu(), rest.mid(3)));
    });
}

}  // namespace

class HelpTest : public QObject {
    Q_OBJECT
private slots:
    void everyPageIsInTheManual() {
        const Manual manual;
        const QDir project(sourcePath("").c_str());
        QDirIterator files(project.filePath("docs"), QDir::Files, QDirIterator::Subdirectories);
        while (files.hasNext()) {
            const QString path = project.relativeFilePath(files.next());
            QVERIFY2(manual.page(path) || !QImage(Manual::root + path).isNull(), qPrintable(path));
        }
    }

    void everyLinkAndPictureResolves() {
        const Manual manual;
        QStringList broken;
        int links = 0;
        for (const ManualPage& page : manual.pages()) {
            for (const QString& link : page.links) {
                const ManualPlace place = page.resolve(link);
                const ManualPage* target = manual.page(place.path);
                const bool anchored =
                    !target || place.anchor.isEmpty() ||
                    std::ranges::count(target->sections, place.anchor, &ManualSection::anchor) == 1;
                if (!anchored || !QFile::exists(sourcePath(place.path.toStdString()).c_str()))
                    broken.append(page.path + ": " + link);
                ++links;
            }
        }
        QVERIFY2(broken.isEmpty(), qPrintable(broken.join('\n')));
        QVERIFY(links > 100);
    }

    void everyMenuItemThatIsNamedExists() {
        TestWindow w;
        QStringList missing;
        int named = 0;
        const Manual manual;
        for (const QAction* menu : w.window().menuBar()->actions()) {
            const QRegularExpression mention("\\b" + menu->iconText() + " > (?=(.{1,60}))");
            for (const ManualPage& page : manual.pages()) {
                for (const ManualSection& section : page.sections) {
                    for (const auto& match : mention.globalMatch(section.text)) {
                        if (!leadsToItem(*menu->menu(), match.captured(1)))
                            missing.append(page.path + ": " + match.captured() + match.captured(1));
                        ++named;
                    }
                }
            }
        }
        QVERIFY2(missing.isEmpty(), qPrintable(missing.join('\n')));
        QVERIFY(named > 0);
    }

    void noMenuHasTwoItemsOnOneLetter() {
        TestWindow w;
        QList<const QWidget*> menus{w.window().menuBar()};
        QStringList clashes;
        while (!menus.isEmpty()) {
            QMap<QKeySequence, QString> taken;
            for (const QAction* item : menus.takeLast()->actions()) {
                const QKeySequence letter = QKeySequence::mnemonic(item->text());
                if (!letter.isEmpty() && taken.contains(letter))
                    clashes.append(taken[letter] + ", " + item->text());
                taken[letter] = item->text();
                if (item->menu())
                    menus.append(item->menu());
            }
        }
        QVERIFY2(clashes.isEmpty(), qPrintable(clashes.join('\n')));
    }

    void readsMarkdownAsGitHubDoes() {
        const ManualPage page("docs/a.md",
                              "# A <b>\n## 2. `dai run`, again\n## Limits\n## Limits\n"
                              "[x](../b.md#c) ![y](i/y.png) [z](https://example.org)\n\n"
                              "| a | b |\n| --- | --- |\n| | `x\\|y` |\n\n"
                              "```basic\n10 IF A<%1 THEN PRINT \"&\"\n```\n");
        QCOMPARE(page.title(), "A <b>");
        QCOMPARE(page.sections[1].anchor, "2-dai-run-again");
        QCOMPARE(page.sections[3].anchor, "limits-1");
        QVERIFY(page.sections[3].text.contains("x|y"));
        QCOMPARE(page.links, (QStringList{"../b.md#c", "i/y.png"}));
        QVERIFY(page.resolve(page.links[0]) == (ManualPlace{"b.md", "c"}));
        QCOMPARE(page.listings.at(0).source, "10 IF A<%1 THEN PRINT \"&\"\n");
    }

    void theGalleryRunsCopies() {
        TestWindow w;
        QVERIFY(!w.window().findChild<Gallery*>() && !w.window().findChild<ManualWindow*>());
        auto& gallery = opened<Gallery>(w, Qt::Key_E, Qt::ControlModifier);
        QVERIFY(eventually([&] { return gallery.hasAllPictures(); }));
        const auto& list = *gallery.findChild<QListWidget*>();
        QVERIFY(list.count() >= 12 && list.verticalScrollBar()->maximum() == 0);
        QVERIFY(gallery.height() < 690);
        const auto pictureOf = [&list](int row) {
            return list.item(row)->icon().pixmap(list.iconSize()).toImage();
        };
        for (int row = 1; row < list.count(); ++row)
            QVERIFY(pictureOf(row) != pictureOf(row - 1) && !pictureOf(row).allGray());
        QCOMPARE(pictureOf(1).pixelColor(88, 52), QColor(0xFFFF28));  // The sun.

        w.type("Against\n");
        QVERIFY(!gallery.isVisible());
        QVERIFY(w.editor().source().find("USE \"automaton.asm\"") != std::string::npos);
        QVERIFY(!w.editor().origin().onDisk && w.bench().tabs.count() == 3);
        QVERIFY(w.shows("BASIC: "));
    }

    void theWindowClosesWhileThumbnailsAreMade() {
        TestWindow w;
        w.trigger("help/examples");
        QVERIFY(!w.find<Gallery>().hasAllPictures());
    }

    void theManualFollowsLinksAndGoesBack() {
        TestWindow w;
        auto& manual = opened<ManualWindow>(w, Qt::Key_F1, Qt::ShiftModifier);
        ManualView& view = viewOf(manual);
        w.trigger("help/tutorial");
        QCOMPARE(topLine(view), "Tutorial");
        clickLink(view, "the video hardware");
        QCOMPARE(topLine(view), "11. Video");
        QCOMPARE(w.find<QTreeWidget>("manual/contents").currentItem()->text(0), "11. Video");
        w.press(Qt::Key_Left, Qt::AltModifier);
        QCOMPARE(manual.place().path, "docs/tutorial.md");
        QVERIFY(view.verticalScrollBar()->value() > 1000);
        QCOMPARE(view.horizontalScrollBar()->maximum(), 0);
        w.press(Qt::Key_Right, Qt::AltModifier);
        QCOMPARE(topLine(view), "11. Video");

        applyTheme(Theme::dark);
        QTRY_VERIFY(view.document()->defaultStyleSheet().contains("#7cb7ff"));
        QCOMPARE(topLine(view), "11. Video");

        manual.go({"docs/firmware.md"});
        clickLink(view, "resources/font/font.txt");
        QVERIFY(manual.statusBar()->currentMessage().contains("source code"));
        clickLink(view, "entry-points.tsv");
        QVERIFY(view.toPlainText().contains("Step over a string"));
    }

    void theManualOpensItsPrograms() {
        TestWindow w;
        w.trigger("help/tutorial");
        ManualView& view = viewOf(w.find<ManualWindow>());
        clickLink(view, "hello.asm");
        QCOMPARE(w.editor().origin().name, "hello.asm");
        clickLink(view, "Open");
        QTRY_COMPARE(QApplication::activeWindow(), &w.window());
        QVERIFY(w.runToEnd() && w.shows("HELLO 42.0"));
    }

    void theManualPassesOnTheKeysThatItTeaches() {
        TestWindow w;
        w.openCopy("a.bas", "10 PRINT 6*7\n");
        opened<ManualWindow>(w, Qt::Key_F1, Qt::ShiftModifier);
        w.press(Qt::Key_F5);
        QVERIFY(w.shows("42.0"));
        QTRY_COMPARE(QApplication::activeWindow(), &w.window());
    }

    void picturesAndListingsKeepTheirColours() {
        TestWindow w;
        w.trigger("help/tutorial");
        const QTextDocument& page = *viewOf(w.find<ManualWindow>()).document();
        QCOMPARE(page.find("10 PRINT").charFormat().foreground().color(),
                 editor::Colours(w.window().palette()).keyword);
        const auto picture =
            page.resource(QTextDocument::ImageResource, QUrl("images/tutorial-start.png"))
                .value<QImage>();
        QCOMPARE(picture.format(), QImage::Format_RGB32);
    }

    void aSearchForAKeywordFindsItsExplanationFirst() {
        const Manual manual;
        for (const auto& [word, path] : {std::pair{"colorg", "docs/basic.md"},
                                         {"LEFT$", "docs/basic.md"},
                                         {"--seed", "docs/command-line.md"}}) {
            const ManualMatch best = manual.search({word}).at(0);
            QCOMPARE(best.page->path, path);
            QVERIFY(best.sections.front()->terms.contains(word, Qt::CaseInsensitive));
        }
    }

    void theManualIsSearched() {
        TestWindow w;
        auto& manual = opened<ManualWindow>(w, Qt::Key_F1, Qt::ShiftModifier);
        ManualView& view = viewOf(manual);
        w.press(Qt::Key_F, Qt::ControlModifier);
        w.type("RANDOM 1892619 period");
        QVERIFY(manual.statusBar()->currentMessage().startsWith("No section"));
        w.press(Qt::Key_F, Qt::ControlModifier);
        w.type("1892619 GENERATOR\n");
        QVERIFY(manual.place() == (ManualPlace{"docs/reference/numbers.md", "7-rnd"}));
        QCOMPARE(view.textCursor().selectedText(), "generator");
        w.press(Qt::Key_F3);
        QCOMPARE(view.textCursor().selectedText(), "1892619");
        QVERIFY(view.viewport()->rect().contains(view.cursorRect()));
        w.press(Qt::Key_Escape);
        QVERIFY(manual.isVisible() && view.extraSelections().isEmpty());
        w.press(Qt::Key_Escape);
        QVERIFY(!manual.isVisible());
    }
};

QTEST_MAIN(HelpTest)
#include "help_test.moc"
