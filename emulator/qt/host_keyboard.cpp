#include "emulator/qt/host_keyboard.h"

#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"
#include "emulator/qt/host_keys.h"

#include <QClipboard>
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

std::optional<Key> keyInPlaceOf(const QKeyEvent& event) {
    const int legend = legendInPlaceOf(event);
    if (legend == Qt::Key_Shift)
        return Key::shift;
    const auto stroke =
        legend <= '~' ? machine::keystrokeFor(static_cast<Byte>(legend)) : std::nullopt;
    return stroke ? std::optional(stroke->key) : std::nullopt;
}

}  // namespace

HostKeyboard::HostKeyboard(QWidget& widget, Emulator& emulator)
    : QObject(&widget), emulator_(emulator) {
    widget.installEventFilter(this);
    setMapping(Mapping::characters);
}

void HostKeyboard::setMapping(Mapping mapping) {
    mapping_ = mapping;
    // Dead keys, such as ^ on AZERTY, come by the input method; but by position none is dead.
    static_cast<QWidget*>(parent())->setAttribute(Qt::WA_InputMethodEnabled,
                                                  mapping == Mapping::characters);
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

void HostKeyboard::pasteClipboard() { paste(QGuiApplication::clipboard()->text()); }

bool HostKeyboard::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
    case QEvent::ShortcutOverride: {
        const auto& key = *static_cast<QKeyEvent*>(event);
        event->setAccepted(key.matches(QKeySequence::Paste) || translate(key).has_value());
        return false;
    }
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

std::optional<Byte> HostKeyboard::codeFor(QChar character, bool shifted) const {
    if (character < ' ' || character > '~')
        return std::nullopt;
    if (capitals_)
        character = shifted ? character.toLower() : character.toUpper();
    return static_cast<Byte>(character.toLatin1());
}

std::optional<HostKeyboard::Input> HostKeyboard::translate(const QKeyEvent& event) const {
    if (isShortcut(event))
        return std::nullopt;

    const bool shifted = event.modifiers().testFlag(Qt::ShiftModifier);
    if (const auto key = keyWithoutCharacter(event.key())) {
        const Byte code = machine::codeOf({*key, shifted});
        return mapping_ == Mapping::characters && code != 0 ? Input(code) : Input(*key);
    }
    if (mapping_ == Mapping::positions)
        return keyInPlaceOf(event);
    return event.text().size() == 1 ? codeFor(event.text().front(), shifted) : std::nullopt;
}

bool HostKeyboard::keyPressed(const QKeyEvent& event) {
    if (event.matches(QKeySequence::Paste)) {
        if (!event.isAutoRepeat())
            pasteClipboard();
        return true;
    }
    const auto input = translate(event);
    if (!input) {
        const bool typed = mapping_ == Mapping::characters && !isShortcut(event) &&
                           !event.text().isEmpty() && event.text().front().unicode() >= ' ';
        if (typed)
            typeText(event.text());
        return typed;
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
    if (event.isAutoRepeat())
        return true;
    // Two of the host's keys can stand for one of the DAI's, as the SHIFT keys do.
    const Input input = held_.extract(entry).mapped();
    if (std::ranges::none_of(held_, [&](const auto& other) { return other.second == input; }))
        release(input);
    return true;
}

void HostKeyboard::typeText(const QString& text) {
    for (const QChar character : text) {
        if (const auto code = codeFor(character, false)) {
            press(*code);
            release(*code);
        } else if (!character.isLowSurrogate()) {
            emit charactersDropped(1);
        }
    }
}

void HostKeyboard::press(Input input) {
    if (const Byte* code = std::get_if<Byte>(&input); code && *code >= 'a' && *code <= 'z')
        emit smallLetterTyped();
    emulator_.perform([input](debug::Session& session) {
        // A stray key must not cost a paused machine its future.
        if (session.stop() && session.debugger().inPast())
            return;
        control::Typist& typist = session.takeKeyboard();
        std::visit([&](auto pressed) { typist.press(pressed); }, input);
        if (!session.stop())
            session.change([&](machine::Machine& machine) { typist.hurry(machine); });
    });
}

void HostKeyboard::release(Input input) {
    emulator_.perform([input](debug::Session& session) {
        std::visit([&](auto released) { session.keyboard().release(released); }, input);
    });
}

void HostKeyboard::releaseAll() {
    for (const auto& [hostKey, input] : std::exchange(held_, {}))
        release(input);
}

}  // namespace dai::qt
