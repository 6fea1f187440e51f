// What a key event says about the host's key, whatever the layout and the system.
#pragma once

#include <QGuiApplication>
#include <QKeyEvent>

#include <string_view>

namespace dai::qt {

/// The same for a press and its release, though the modifiers may have changed in between.
[[nodiscard]] inline quint32 identityOf(const QKeyEvent& event) {
    return event.nativeScanCode() != 0 ? event.nativeScanCode() : static_cast<quint32>(event.key());
}

/// Whether Ctrl, Alt or Meta make the key a command. Windows reports AltGr as Ctrl with Alt.
[[nodiscard]] inline bool isShortcut(const QKeyEvent& event) {
    const auto held =
        event.modifiers() & (Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier);
    const bool altGr = held == (Qt::ControlModifier | Qt::AltModifier) && !event.text().isEmpty() &&
                       event.text().front().isPrint();
    return held && !altGr;
}

/// The character on the DAI's key in that place of a PC keyboard; failing that, the Qt::Key.
[[nodiscard]] inline int legendInPlaceOf(const QKeyEvent& event) {
    constexpr std::string_view byScanCode =
        "  1234567890:-  QWERTYUIOP^[  ASDFGHJKL;    ZXCVBNM,./";
    const QString platform = QGuiApplication::platformName();
    const bool fromX = platform == "xcb" || platform.startsWith("wayland");
    const quint32 scanCode = event.nativeScanCode() - (fromX ? 8 : 0);
    if (platform != "cocoa" && scanCode < byScanCode.size() && byScanCode[scanCode] != ' ')
        return byScanCode[scanCode];
    return event.key();
}

}  // namespace dai::qt
