#pragma once

#include "emulator/machine/machine.h"

#include <deque>

namespace dai::control {

/// Turns what the user types into keys, at a pace at which the firmware loses none.
///
/// Live typing goes through the key matrix, so that programs which scan it see the keys, held for
/// as long as the user holds them. Pasted text goes through the firmware's key ring.
class Typist {
public:
    /// By character: that code arrives, whatever SHIFT it needs and however the DAI's capitals
    /// lock stands. Codes are ASCII, with #0D for RETURN, 8 for CHAR DEL and #10-#17 for the
    /// arrows. A press of a code that is already held is the host's auto-repeat.
    void press(Byte code);
    void release(Byte code);

    /// By position: only that key changes. BREAK acts at once, and drops all that is waiting.
    void press(machine::Key key);
    void release(machine::Key key);

    /// Lets go of every key, as when the focus is lost. What has been typed still arrives.
    void releaseAll();
    /// Forgets everything, as for a reset or a restored state, and lifts all the machine's keys.
    void cancel(machine::Machine& machine);

    /// Takes UTF-8 with any line ends. Returns how many characters the DAI has no code for.
    int paste(std::string_view text);

    /// Call it before each frame.
    void update(machine::Machine& machine);
    /// Gives the machine what need not wait for the next update, which saves a key a frame.
    void hurry(machine::Machine& machine);

    [[nodiscard]] bool idle() const { return events_.empty() && pasted_.empty(); }
    /// Whether pasted text is being taken, so that running at full speed is worth while.
    [[nodiscard]] bool pasting() const;

private:
    struct Event {
        enum class Kind { press, release, repeat };
        Kind kind;
        std::optional<machine::Key> key;  ///< Nothing for a character that has no key.
        Byte code = 0;                    ///< 0 by position.
    };
    static constexpr int longAgo = 1000;

    void queuePress(std::optional<machine::Key> key, Byte code);
    void watch(const machine::Machine& machine);
    /// False if it has to wait.
    bool perform(const Event& event, machine::Machine& machine);
    bool pressNow(const Event& event, machine::Machine& machine);
    void setKey(machine::Machine& machine, machine::Key key, bool down);
    void feedPaste(machine::Machine& machine);
    [[nodiscard]] bool steady(machine::Key key) const;

    std::deque<Event> events_;
    std::deque<Byte> pasted_;
    /// The code with which the user holds each key, counting the events that still wait.
    std::array<std::optional<Byte>, machine::keyCount> held_;
    std::optional<machine::Key> shiftedKey_;  ///< The one for which SHIFT was pressed.

    // Frames are counted here, since the machine's own count may jump.
    std::int64_t frame_ = longAgo;
    std::array<std::int64_t, machine::keyCount> changedAt_{};
    std::int64_t pressedAt_ = 0;
    std::int64_t ringReadAt_ = 0;
    std::int64_t pastedAt_ = 0;
    /// When a RETURN went to the firmware, which has not asked for a key since.
    std::optional<std::int64_t> enteredAt_;
    int framesLooking_ = 0;
};

}  // namespace dai::control
