// The keyboard matrix (docs/reference/hardware.md, section 5).
#pragma once

#include "common/bytes.h"

#include <array>
#include <optional>

namespace dai::machine {

/// A key's number: 8 x its bit + its scan line. Keys with a character are found with keyNamed.
enum class Key : Byte {
    enter = 16,
    space = 45,
    repeat,
    charDel,
    up,
    down,
    left,
    right,
    tab,
    control,
    breakKey,
    shift
};
inline constexpr unsigned keyCount = 56;

struct Keystroke {
    Key key;
    bool shifted = false;

    bool operator==(const Keystroke&) const = default;
};

/// The name that scripts use: the unshifted character, or a word such as RETURN.
[[nodiscard]] std::string_view nameOf(Key key);
[[nodiscard]] std::optional<Key> keyNamed(std::string_view name);

/// The code that a keystroke gives with the capitals lock at rest; 0 for SHIFT, CTRL, REPT, BREAK.
[[nodiscard]] Byte codeOf(Keystroke stroke);
[[nodiscard]] std::optional<Keystroke> keystrokeFor(Byte code);

struct KeyMatrix {
    std::array<Byte, 8> lines{};

    void set(Key key, bool down);
    [[nodiscard]] bool isDown(Key key) const;
    /// The keys that are down on any of the chosen scan lines.
    [[nodiscard]] Byte scan(Byte chosenLines) const;

    void serialize(auto& archive) { archive(lines); }
    bool operator==(const KeyMatrix&) const = default;
};

}  // namespace dai::machine
