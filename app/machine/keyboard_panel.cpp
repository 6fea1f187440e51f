#include "app/machine/keyboard_panel.h"

#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "editor/colours.h"
#include "emulator/qt/frame_view.h"
#include "emulator/qt/host_keyboard.h"

#include <QAbstractButton>
#include <QPainter>

namespace dai::app {
namespace {

using machine::Key;

/// Each row's keys by name. A number after `=` is a width in half keys, and no name is a gap.
constexpr std::array keyRows{"1 2 3 4 5 6 7 8 9 0 : - BREAK=5", "TAB=3 Q W E R T Y U I O P ^ [",
                             "CTRL=4 A S D F G H J K L ; RETURN=5",
                             "SHIFT=5 Z X C V B N M , . / DEL=4",
                             "LEFT RIGHT UP DOWN =1 SPACE=15 =1 REPT=4"};
constexpr int halfKeysAcross = 29;

struct Legend {
    QString main;
    QString small;  ///< What SHIFT gives, or the host's key.
};

Legend legendOf(Key key) {
    switch (key) {
    case Key::breakKey: return {"BREAK", Chrome::tr("Esc")};
    case Key::repeat: return {"REPT", Chrome::tr("Insert")};
    case Key::charDel: return {"CHAR DEL", Chrome::tr("Backspace")};
    case Key::control: return {"CTRL", Chrome::tr("Home")};
    case Key::up: return {"↑", {}};
    case Key::down: return {"↓", {}};
    case Key::left: return {"←", {}};
    case Key::right: return {"→", {}};
    default: break;
    }
    const QString name = QString::fromStdString(std::string(machine::nameOf(key)));
    const QChar shifted(machine::codeOf({key, true}));
    return {name, shifted.isPunct() || shifted.isSymbol() ? shifted : QString()};
}

class KeyCap final : public QAbstractButton {
public:
    KeyCap(Key which, QRect cell, QWidget* parent)
        : QAbstractButton(parent), key(which), place(cell), legend_(legendOf(which)) {
        setObjectName("key/" + QString::fromStdString(std::string(machine::nameOf(key))));
        setAccessibleName(legend_.main);
        setAccessibleDescription(legend_.small);
        setFocusPolicy(Qt::TabFocus);  // A click leaves the keys with the screen.
    }

    void setLit(bool lit) {
        if (std::exchange(lit_, lit) != lit) {
            setProperty("lit", lit);
            update();
        }
    }

    const Key key;
    const QRect place;  ///< In half keys and rows.

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        const editor::Colours colours(palette());
        const bool down = lit_ || isDown() || isChecked();
        const bool special = legend_.small.size() > 1;
        const QColor tint = key == Key::breakKey ? colours.error : colours.warning;
        const QColor face = special ? editor::blend(colours.paper, tint, 0.25F) : colours.paper;
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(hasFocus() ? QPen(palette().highlight(), 2) : QPen(colours.faint));
        painter.setBrush(down ? palette().color(QPalette::Highlight) : face);
        painter.drawRoundedRect(QRectF(rect()).adjusted(1.5, 1.5, -1.5, -1.5), 4, 4);

        painter.setPen(down ? palette().color(QPalette::HighlightedText) : colours.text);
        const QRect inside = rect().adjusted(4, 3, -4, -3);
        const int split = legend_.small.isEmpty() ? 0 : inside.height() * 45 / 100;
        write(painter, legend_.small, {inside.topLeft(), QSize(inside.width(), split)}, false);
        write(painter, legend_.main, inside.adjusted(0, split, 0, 0), true);
    }

    void write(QPainter& painter, const QString& text, const QRect& area, bool bold) const {
        QFont fitted = font();
        fitted.setBold(bold);
        const QFontMetricsF metrics(fitted);
        const double scale = std::min({1.0, area.width() / (metrics.horizontalAdvance(text) + 1),
                                       area.height() / metrics.ascent()});
        fitted.setPixelSize(std::max(qRound(QFontInfo(fitted).pixelSize() * scale), 1));
        painter.setFont(fitted);
        painter.drawText(area, Qt::AlignCenter | Qt::TextDontClip, text);
    }

    Legend legend_;
    bool lit_ = false;
};

class KeyboardPanel final : public qt::FrameView {
public:
    explicit KeyboardPanel(const Workbench& workbench)
        : FrameView(workbench.emulator), keyboard_(workbench.keyboard) {
        setMinimumSize(300, 110);
    }

private:
    void showEvent(QShowEvent* /*event*/) override {
        if (!caps_.empty())
            return;
        for (int row = 0; const char* names : keyRows) {
            for (int column = 0; const QString& entry : QString(names).split(' ')) {
                const int width = entry.contains('=') ? entry.section('=', 1).toInt() : 2;
                if (const auto key = machine::keyNamed(entry.section('=', 0, 0).toStdString()))
                    addCap(*key, {column, row, width, 1});
                column += width;
            }
            ++row;
        }
        setFocusProxy(caps_.front());
        arrange();
    }

    void addCap(Key key, QRect place) {
        auto* cap = caps_.emplace_back(new KeyCap(key, place, this));
        cap->show();
        // A mouse has one finger, so these two stay down until they are clicked again.
        if (key == Key::shift || key == Key::repeat) {
            cap->setCheckable(true);
            connect(cap, &KeyCap::toggled, this, [this, key](bool down) {
                down ? keyboard_.press(key) : keyboard_.release(key);
            });
            return;
        }
        connect(cap, &KeyCap::pressed, this, [this, key] {
            // The machine lets go of all keys when a program is started.
            for (const KeyCap* held : caps_) {
                if (held->isChecked())
                    keyboard_.press(held->key);
            }
            keyboard_.press(key);
        });
        connect(cap, &KeyCap::released, this, [this, key] { keyboard_.release(key); });
    }

    void hideEvent(QHideEvent* /*event*/) override {
        for (KeyCap* cap : caps_)
            cap->setChecked(false);
    }

    void resizeEvent(QResizeEvent* /*event*/) override { arrange(); }

    void arrange() {
        constexpr int rows = keyRows.size();
        const int across = (width() - 4) / halfKeysAcross;
        const int down = std::min((height() - 4) / rows, 2 * across);
        const QPoint corner((width() - halfKeysAcross * across) / 2, (height() - rows * down) / 2);
        for (KeyCap* cap : caps_)
            cap->setGeometry(corner.x() + cap->place.x() * across,
                             corner.y() + cap->place.y() * down, cap->place.width() * across, down);
    }

    void refresh(const qt::Frame& frame) override {
        for (KeyCap* cap : caps_)
            cap->setLit(frame.state.devices.controls.keys.isDown(cap->key));
    }

    qt::HostKeyboard& keyboard_;
    std::vector<KeyCap*> caps_;
};

}  // namespace

void addKeyboardPanel(const Workbench& workbench) {
    workbench.chrome.addPanel("keyboard", Chrome::tr("Keyboard"), new KeyboardPanel(workbench),
                              Place::belowScreen, Presence::hidden);
}

}  // namespace dai::app
