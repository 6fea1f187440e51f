#include "app/shell/icons.h"

#include "editor/colours.h"

#include <QFile>
#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace dai::app {
namespace {

class PaletteIconEngine final : public QIconEngine {
public:
    explicit PaletteIconEngine(QString name) : name_(std::move(name)) {}

    [[nodiscard]] QIconEngine* clone() const override { return new PaletteIconEngine(name_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode,
               QIcon::State state) override {
        painter->drawPixmap(
            rect, pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QPalette palette = QGuiApplication::palette();
        const auto key = QString("icon/%1/%2/%3/%4")
                             .arg(name_)
                             .arg(size.width())
                             .arg(mode)
                             .arg(palette.cacheKey());
        QPixmap picture;
        if (QPixmapCache::find(key, &picture) || size.isEmpty())
            return picture;

        QFile file(":/icons/" + name_ + ".svg");
        QByteArray svg = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        const editor::Colours colours(palette);
        for (const auto& [word, colour] : {std::pair{"currentColor", colours.text},
                                           {"green", colours.success},
                                           {"red", colours.error},
                                           {"orange", colours.warning}})
            svg.replace('"' + QByteArray(word) + '"', '"' + colour.name().toLatin1() + '"');

        picture = QPixmap(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        painter.setOpacity(mode == QIcon::Disabled ? 0.3 : 1);
        QSvgRenderer(svg).render(&painter);
        painter.end();
        QPixmapCache::insert(key, picture);
        return picture;
    }

private:
    QString name_;
};

}  // namespace

QIcon icon(const QString& name) {
    return name.isEmpty() ? QIcon() : QIcon(new PaletteIconEngine(name));
}

}  // namespace dai::app
