#pragma once

#include "emulator/machine/keyboard.h"

#include <QObject>

#include <map>
#include <variant>

class QKeyEvent;

namespace dai::qt {

class Emulator;

/// Sends the keys that are typed on a widget to the machine.
class HostKeyboard final : public QObject {
    Q_OBJECT
public:
    enum class Mapping {
        characters,  ///< The character typed arrives, whatever the host's layout.
        positions    ///< A key is the DAI's key in the same place, and SHIFT is a key like others.
    };

    /// A character's code, or a key of the matrix.
    using Input = std::variant<Byte, machine::Key>;

    HostKeyboard(QWidget& widget, Emulator& emulator);

    void setMapping(Mapping mapping);
    /// Letters are capitals, and small with Shift, as on the DAI's own keyboard.
    void setCapitals(bool capitals) { capitals_ = capitals; }
    void paste(const QString& text);
    void pasteClipboard();
    void press(Input input);
    void release(Input input);

signals:
    void smallLetterTyped();
    /// Some of what was typed or pasted has no code on the DAI.
    void charactersDropped(int count);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    [[nodiscard]] std::optional<Input> translate(const QKeyEvent& event) const;
    [[nodiscard]] std::optional<Byte> codeFor(QChar character, bool shifted) const;
    bool keyPressed(const QKeyEvent& event);
    bool keyReleased(const QKeyEvent& event);
    void typeText(const QString& text);
    void releaseAll();

    Emulator& emulator_;
    Mapping mapping_ = Mapping::characters;
    bool capitals_ = false;
    /// What each host key that is down stands for. Its release may come with other modifiers.
    std::map<quint32, Input> held_;
};

}  // namespace dai::qt
