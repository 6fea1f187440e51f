// Gives a running program text as its keys, each only when the program is looking for one, so that
// none is lost to the emptying of the key ring.
#pragma once

#include "emulator/machine/machine.h"

#include <functional>
#include <optional>
#include <string>

namespace dai::control {

/// More UTF-8 text, or nothing once there will be no more. It may give an empty text if it has none
/// yet, unless `mustWait` says that the program cannot go on without.
using KeySource = std::function<std::optional<std::string>(bool mustWait)>;

class KeyFeeder {
public:
    explicit KeyFeeder(KeySource source) : source_(std::move(source)) {}

    /// Call it after each frame of a run. False if the program waits at INPUT in vain.
    [[nodiscard]] bool afterFrame(machine::Machine& machine);

private:
    void refill(bool mustWait);

    KeySource source_;
    std::string keys_;
    std::size_t next_ = 0;
    bool exhausted_ = false;
    bool afterCarriageReturn_ = false;
    bool lineIsOpen_ = false;    ///< INPUT has had some of its line.
    bool ringWasEmpty_ = false;  ///< In the first frame, it was the prompt that read the ring.
};

}  // namespace dai::control
