#include "emulator/control/typist.h"

#include "common/strings.h"
#include "emulator/control/prompt.h"

#include <algorithm>
#include <utility>

namespace dai::control {
namespace {

using machine::Key;

/// A key must stay down, and up, this long to meet a scan (docs/reference/hardware.md, section 5).
constexpr int steadyFrames = 3;
/// The firmware empties the ring after a line, so what is typed meanwhile is held back. But the
/// line may have started a program that reads the matrix and never asks for a key.
constexpr int longestLineFrames = 2 * machine::framesPerSecond;
/// A program that has not read the ring for this long is not going to make room in it.
constexpr int patienceFrames = machine::framesPerSecond;

std::size_t indexOf(Key key) { return static_cast<std::size_t>(key); }

std::optional<Key> keyFor(Byte code) {
    const auto stroke = machine::keystrokeFor(code);
    return stroke ? std::optional(stroke->key) : std::nullopt;
}

bool scanning(const machine::Machine& machine) { return machine.peek(sysvar::KNSCAN) == 0; }

bool needsShift(Byte code, const machine::Machine& machine) {
    const bool inverted = isLetter(static_cast<char>(code)) && machine.peek(sysvar::SHLK) == 0xFF;
    return machine::keystrokeFor(code)->shifted != inverted;
}

}  // namespace

void Typist::press(Byte code) {
    if (code == 0)
        return;
    const std::optional<Key> key = keyFor(code);
    if (!key || held_[indexOf(*key)] != code)
        queuePress(key, code);
    else if (events_.empty())
        events_.push_back({Event::Kind::repeat, key, code});
}

void Typist::release(Byte code) {
    if (const std::optional<Key> key = keyFor(code))
        release(*key);
}

void Typist::press(Key key) {
    if (held_[indexOf(key)])
        return;
    if (key == Key::breakKey) {
        std::erase_if(events_,
                      [](const Event& event) { return event.kind != Event::Kind::release; });
        pasted_.clear();
        enteredAt_.reset();
    }
    queuePress(key, 0);
}

void Typist::release(Key key) {
    if (std::exchange(held_[indexOf(key)], std::nullopt))
        events_.push_back({Event::Kind::release, key});
}

void Typist::queuePress(std::optional<Key> key, Byte code) {
    if (key) {
        release(*key);
        held_[indexOf(*key)] = code;
    }
    events_.push_back({Event::Kind::press, key, code});
}

void Typist::releaseAll() {
    for (Byte number = 0; number < machine::keyCount; ++number)
        release(Key{number});
}

void Typist::cancel(machine::Machine& machine) {
    *this = {};
    machine.controls().keys = {};
}

int Typist::paste(std::string_view text) {
    int dropped = 0;
    for (char32_t last = 0; !text.empty();) {
        const char32_t character = takeCharacter(text).value_or(replacementCharacter);
        if (character == '\r' || (character == '\n' && last != '\r'))
            pasted_.push_back('\r');
        else if (character == '\t' || character == U'\u00A0')
            pasted_.push_back(' ');
        else if (character >= ' ' && character <= '~')
            pasted_.push_back(static_cast<Byte>(character));
        else if (character != '\n')
            ++dropped;
        last = character;
    }
    return dropped;
}

bool Typist::pasting() const { return !pasted_.empty() && frame_ - pastedAt_ < patienceFrames; }

void Typist::update(machine::Machine& machine) {
    watch(machine);
    hurry(machine);
    if (events_.empty())
        feedPaste(machine);
}

void Typist::hurry(machine::Machine& machine) {
    while (!events_.empty() && perform(events_.front(), machine))
        events_.pop_front();
}

void Typist::watch(const machine::Machine& machine) {
    ++frame_;
    if (machine.state().lastFrame.readKeyRing)
        ringReadAt_ = frame_;
    const bool returnOnItsWay = frame_ - changedAt_[indexOf(Key::enter)] < steadyFrames &&
                                machine.state().devices.controls.keys.isDown(Key::enter);
    framesLooking_ =
        lookedForKey(machine) && !returnOnItsWay ? std::min(framesLooking_ + 1, longAgo) : 0;
    if (framesLooking_ >= 2)
        enteredAt_.reset();
}

bool Typist::steady(Key key) const { return frame_ - changedAt_[indexOf(key)] >= steadyFrames; }

bool Typist::perform(const Event& event, machine::Machine& machine) {
    if (event.kind == Event::Kind::repeat) {
        if (lookedForKey(machine))
            pushKey(machine, event.code);
        return true;
    }
    if (event.key && !steady(*event.key))
        return false;
    if (event.kind == Event::Kind::press)
        return pressNow(event, machine);
    setKey(machine, *event.key, false);
    if (shiftedKey_ == event.key) {
        shiftedKey_.reset();
        setKey(machine, Key::shift, held_[indexOf(Key::shift)].has_value());
    }
    return true;
}

bool Typist::pressNow(const Event& event, machine::Machine& machine) {
    // Keys that go down within one scan would come out in the order of their lines.
    const bool tooSoon = frame_ - pressedAt_ < steadyFrames;
    const bool lineUnfinished =
        enteredAt_ && !scanning(machine) && frame_ - *enteredAt_ < longestLineFrames;
    const bool ringFull = keyRingRoom(machine) == 0 && frame_ - ringReadAt_ < patienceFrames;
    if (event.key != Key::breakKey && (tooSoon || lineUnfinished || ringFull))
        return false;

    if (!event.key) {
        if (scanning(machine) && keyRingRoom(machine) > 0)
            pushKey(machine, event.code);
        return true;
    }
    if (event.code != 0) {
        const bool shift = needsShift(event.code, machine);
        shiftedKey_ = shift ? event.key : std::nullopt;
        if (machine.controls().keys.isDown(Key::shift) != shift)
            setKey(machine, Key::shift, shift);
        // A frame can end in the middle of a scan, so SHIFT changes a frame ahead.
        if (changedAt_[indexOf(Key::shift)] == frame_)
            return false;
    }
    setKey(machine, *event.key, true);
    if (event.key != Key::shift)
        pressedAt_ = frame_;
    if (event.key == Key::enter && scanning(machine)) {
        enteredAt_ = frame_;
        framesLooking_ = 0;
    }
    return true;
}

void Typist::setKey(machine::Machine& machine, Key key, bool down) {
    machine.controls().keys.set(key, down);
    changedAt_[indexOf(key)] = frame_;
}

void Typist::feedPaste(machine::Machine& machine) {
    if (ringReadAt_ != frame_ || !scanning(machine) || frame_ - pressedAt_ < steadyFrames)
        return;
    while (!pasted_.empty() && !enteredAt_ && keyRingRoom(machine) > 0) {
        pushKey(machine, pasted_.front());
        pastedAt_ = frame_;
        if (pasted_.front() == '\r') {
            enteredAt_ = frame_;
            framesLooking_ = 0;
        }
        pasted_.pop_front();
    }
}

}  // namespace dai::control
