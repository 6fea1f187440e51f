#include "tests/screenshots/scene.h"
#include "tests/support/paths.h"

#include <QApplication>
#include <QFileInfo>
#include <QTest>

#include <map>

namespace dai::test {
namespace {

struct Setting {
    Scene::Staging stage;
    app::Theme theme;
};

std::map<QString, Setting>& scenes() {
    static std::map<QString, Setting> all;
    return all;
}

void shoot(const QString& name, const Setting& setting) {
    TestWindow w;
    app::applyTheme(setting.theme);
    w.window().resize(1366, 768);
    w.window().resetLayout();
    require(w.shows("\n*"), "the prompt");
    QWidget& subject = setting.stage(w);
    QTest::qWait(300);  // For layouts and delayed repaints.
    const QString path = QString::fromStdString(sourcePath("docs/images/")) + name + ".png";
    const QImage picture = subject.grab().toImage().convertToFormat(QImage::Format_RGB32);
    constexpr int smallestFile = 0;
    require(picture.save(path, "png", smallestFile), "a folder to write to");
    qInfo("%s: %dx%d, %lld KB", qPrintable(path), picture.width(), picture.height(),
          QFileInfo(path).size() / 1024);
}

}  // namespace

Scene::Scene(const char* name, Staging stage, app::Theme theme) { scenes()[name] = {stage, theme}; }

void require(bool condition, const char* what) {
    if (!condition)
        qFatal("The scene lacks %s", what);
}

}  // namespace dai::test

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    const QStringList wanted = QApplication::arguments().mid(1);
    int made = 0;
    for (const auto& [name, setting] : dai::test::scenes()) {
        const auto begins = [&name = name](const QString& start) { return name.startsWith(start); };
        if (wanted.isEmpty() || std::ranges::any_of(wanted, begins)) {
            dai::test::shoot(name, setting);
            ++made;
        }
    }
    if (made == 0)
        qWarning("No scene has such a name.");
    return made == 0 ? 2 : 0;
}
