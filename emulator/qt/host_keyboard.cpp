#include "emulator/qt/host_keyboard.h"

#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QGuiApplication>
#include <QKeyEvent>
#include <QWidget>

namespace dai::qt {
namespace {

using machine::Key;

std::optional<Key> keyWithoutCharacter(int hostKey) {
    switch (hostKey) {
    case Qt::Key_Return:
    case Qt::Key_Enter: return Key::enter;
    case Qt::Key_Backspace:
    case Qt::Key_Delete: return Key::charDel;
    case Qt::Key_Tab:
    case Qt::Key_Backtab: return Key::tab;
    case Qt::Key_Up: return Key::up;
    case Qt::Key_Down: return Key::down;
    case Qt::Key_Left: return Key::left;
    case Qt::Key_Right: return Key::right;
    case Qt::Key_Escape:
    case Qt::Key_Pause: return Key::breakKey;
    case Qt::Key_Insert: return Key::repeat;
    case Qt::Key_Home: return Key::control;
    default: return std::nullopt;
    }
}

/// The DAI's key in the place of a PC keyboard's, by scan code; failing that, the one of that name.
std::optional<Key> keyInPlaceOf(const QKeyEvent& event) {
    constexpr std::string_view byScanCode =
        "  1234567890:-  QWERTYUIOP^[  ASDFGHJKL;    ZXCVBNM,./";
    const QString platform = QGuiApplication::platformName();
    const bool fromX = platform == "xcb" || platform.startsWith("wayland");
    const quint32 scanCode = event.nativeScanCode() - (fromX ? 8 : 0);
    if (platform != "cocoa" && scanCode < byScanCode.size() && byScanCode[scanCode] != ' ')
        return machine::keyNamed(byScanCode.substr(scanCode, 1));
    if (event.key() == Qt::Key_Shift)
        return Key::shift;
    const auto stroke =
        event.key() < 0x80 ? machine::keystrokeFor(static_cast<Byte>(event.key())) : std::nullopt;
    return stroke ? std::optional(stroke->key) : std::nullopt;
}

quint32 identityOf(const QKeyEvent& event) {
    return event.nativeScanCode() != 0 ? event.nativeScanCode() : static_cast<quint32>(event.key());
}

}  // namespace

HostKeyboard::HostKeyboard(QWidget& widget, Emulator& emulator)
    : QObject(&widget), emulator_(emulator) {
    widget.installEventFilter(this);
}

void HostKeyboard::setMapping(Mapping mapping) {
    mapping_ = mapping;
    releaseAll();
}

void HostKeyboard::paste(const QString& text) {
    emulator_.ask([text = text.toStdString()](
                      debug::Session& session) { return session.takeKeyboard().paste(text); },
                  this,
                  [this](int dropped) {
                      if (dropped > 0)
                          emit charactersDropped(dropped);
                  });
}

bool HostKeyboard::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
    case QEvent::ShortcutOverride:
        event->setAccepted(translate(*static_cast<QKeyEvent*>(event)).has_value());
        return false;
    case QEvent::KeyPress: return keyPressed(*static_cast<QKeyEvent*>(event));
    case QEvent::KeyRelease: return keyReleased(*static_cast<QKeyEvent*>(event));
    case QEvent::InputMethod:
        typeText(static_cast<QInputMethodEvent*>(event)->commitString());
        return true;
    case QEvent::FocusOut:
    case QEvent::WindowDeactivate:
    case QEvent::Hide: releaseAll(); return false;
    default: return false;
    }
}

std::optional<Byte> HostKeyboard::codeFor(QChar character) const {
    if (character < ' ' || character > '~')
        return std::nullopt;
    if (capitals_)
        character = character.isLower() ? character.toUpper() : character.toLower();
    return static_cast<Byte>(character.toLatin1());
}

std::optional<HostKeyboard::Input> HostKeyboard::translate(const QKeyEvent& event) const {
    // Windows reports AltGr as Ctrl with Alt. Either one alone makes a shortcut.
    const auto commandKeys =
        event.modifiers() & (Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier);
    const bool altGr = commandKeys == (Qt::ControlModifier | Qt::AltModifier);
    if (commandKeys && !altGr)
        return std::nullopt;

    if (const auto key = keyWithoutCharacter(event.key())) {
        const Byte code = machine::codeOf({*key, event.modifiers().testFlag(Qt::ShiftModifier)});
        return mapping_ == Mapping::characters && code != 0 ? Input(code) : Input(*key);
    }
    if (mapping_ == Mapping::positions)
        return keyInPlaceOf(event);
    return event.text().size() == 1 ? codeFor(event.text().front()) : std::nullopt;
}

bool HostKeyboard::keyPressed(const QKeyEvent& event) {
    const auto input = translate(event);
    if (!input) {
        if (!event.text().isEmpty() && event.text().front().unicode() > 0x7F)
            emit charactersDropped(1);
        return false;
    }
    const auto [entry, fresh] = held_.try_emplace(identityOf(event), *input);
    if (!fresh && entry->second != *input)
        release(std::exchange(entry->second, *input));
    if (!event.isAutoRepeat() || std::holds_alternative<Byte>(*input))
        press(*input);
    return true;
}

bool HostKeyboard::keyReleased(const QKeyEvent& event) {
    const auto entry = held_.find(identityOf(event));
    if (entry == held_.end())
        return false;
    if (!event.isAutoRepeat())
        release(held_.extract(entry).mapped());
    return true;
}

void HostKeyboard::typeText(const QString& text) {
    for (const QChar character : text) {
        if (const auto code = codeFor(character)) {
            press(*code);
            release(*code);
        } else {
            emit charactersDropped(1);
        }
    }
}

void HostKeyboard::press(Input input) {
    emulator_.perform([input](debug::Session& session) {
        // A stray key must not cost a paused machine its future.
        if (!session.stop() || !session.debugger().inPast())
            std::visit([&](auto pressed) { session.takeKeyboard().press(pressed); }, input);
    });
}

void HostKeyboard::release(Input input) {
    emulator_.perform([input](debug::Session& session) {
        std::visit([&](auto released) { session.keyboard().release(released); }, input);
    });
}

void HostKeyboard::releaseAll() {
    held_.clear();
    emulator_.perform([](debug::Session& session) { session.keyboard().releaseAll(); });
}

}  // namespace dai::qt
