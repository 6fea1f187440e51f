#include "emulator/machine/keyboard.h"

#include "common/strings.h"

namespace dai::machine {
namespace {

using namespace std::string_view_literals;

constexpr auto plainCodes =
    "0123456789:;,-./\rABCDEFGHIJKLMNOPQRSTUVWXYZ[^ \0\b\x10\x11\x12\x13\t\0\0\0"sv;
constexpr auto shiftedCodes =
    "0!\"#$%&'()*+<=>?\rabcdefghijklmnopqrstuvwxyz]~ \0\b\x14\x15\x16\x17\t\0\0\0"sv;
static_assert(plainCodes.size() == keyCount && shiftedCodes.size() == keyCount);

constexpr std::array namesFromSpace{"SPACE"sv, "REPT"sv, "DEL"sv,  "UP"sv,    "DOWN"sv, "LEFT"sv,
                                    "RIGHT"sv, "TAB"sv,  "CTRL"sv, "BREAK"sv, "SHIFT"sv};

constexpr unsigned numberOf(Key key) { return static_cast<unsigned>(key); }
constexpr unsigned lineOf(Key key) { return numberOf(key) % 8; }
constexpr unsigned bitOf(Key key) { return 1U << numberOf(key) / 8; }

}  // namespace

std::string_view nameOf(Key key) {
    if (key >= Key::space)
        return namesFromSpace[numberOf(key) - numberOf(Key::space)];
    return key == Key::enter ? "RETURN" : plainCodes.substr(numberOf(key), 1);
}

std::optional<Key> keyNamed(std::string_view name) {
    const std::string wanted = toUpper(name);
    for (Byte number = 0; number < keyCount; ++number)
        if (nameOf(Key{number}) == wanted)
            return Key{number};
    return std::nullopt;
}

Byte codeOf(Keystroke stroke) {
    return asBytes(stroke.shifted ? shiftedCodes : plainCodes)[numberOf(stroke.key)];
}

std::optional<Keystroke> keystrokeFor(Byte code) {
    for (const bool shifted : {false, true})
        for (Byte number = 0; number < keyCount; ++number)
            if (const Keystroke stroke{Key{number}, shifted}; code != 0 && codeOf(stroke) == code)
                return stroke;
    return std::nullopt;
}

void KeyMatrix::set(Key key, bool down) {
    Byte& line = lines[lineOf(key)];
    line = lowByte(down ? line | bitOf(key) : line & ~bitOf(key));
}

bool KeyMatrix::isDown(Key key) const { return (lines[lineOf(key)] & bitOf(key)) != 0; }

Byte KeyMatrix::scan(Byte chosenLines) const {
    Byte keys = 0;
    for (unsigned line = 0; line < lines.size(); ++line)
        if ((chosenLines >> line & 1) != 0)
            keys |= lines[line];
    return keys;
}

}  // namespace dai::machine
