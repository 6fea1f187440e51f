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

/// With 256 colours the file is a third of the size. Each is in turn the one that is
/// missed most: by how common it is, and how far from all those taken.
QImage withFewColours(const QImage& picture) {
    std::map<QRgb, int> counts;
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x)
            ++counts[picture.pixel(x, y)];
    }
    struct Candidate {
        QRgb colour;
        double weight;
        int distance = 1 << 20;
    };
    std::vector<Candidate> candidates;
    for (const auto& [colour, count] : counts)
        candidates.push_back({colour, static_cast<double>(count)});
    const auto square = [](int n) { return n * n; };
    QList<QRgb> table;
    while (table.size() < 256) {
        const QRgb taken = std::ranges::max(candidates, {}, [](const Candidate& each) {
                               return each.weight * each.distance;
                           }).colour;
        table.append(taken);
        for (Candidate& each : candidates)
            each.distance =
                std::min(each.distance, square(qRed(each.colour) - qRed(taken)) +
                                            square(qGreen(each.colour) - qGreen(taken)) +
                                            square(qBlue(each.colour) - qBlue(taken)));
    }
    return picture.convertToFormat(QImage::Format_Indexed8, table);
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
    const QImage picture =
        withFewColours(subject.grab().toImage().convertToFormat(QImage::Format_RGB32));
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
