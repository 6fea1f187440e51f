#include "emulator/debug/history.h"

#include <algorithm>
#include <cstring>

namespace dai::debug {
namespace {

using machine::MachineState;

ByteView bytesOf(const MachineState& state) {
    return {reinterpret_cast<const Byte*>(&state), sizeof state};
}

/// The last element whose time is at or before `time`, or else the first.
auto lastUpTo(const auto& elements, Ticks time, auto timeOfElement) {
    const auto after = std::ranges::upper_bound(elements, time, {}, timeOfElement);
    return after == elements.begin() ? after : after - 1;
}

}  // namespace

History::Checkpoint::Checkpoint(const MachineState& state, const Checkpoint* before)
    : time(state.now) {
    ByteView rest = bytesOf(state);
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        const std::size_t count = std::min(pieceSize, rest.size());
        if (before && std::memcmp(before->pieces[index]->data(), rest.data(), count) == 0) {
            pieces[index] = before->pieces[index];
        } else {
            auto piece = std::make_shared<Piece>();
            std::memcpy(piece->data(), rest.data(), count);
            pieces[index] = std::move(piece);
            size += pieceSize;
        }
        rest = rest.subspan(count);
    }
}

void History::Checkpoint::copyTo(MachineState& state) const {
    std::span rest(reinterpret_cast<Byte*>(&state), sizeof state);
    for (const auto& piece : pieces) {
        const std::size_t count = std::min(pieceSize, rest.size());
        std::memcpy(rest.data(), piece->data(), count);
        rest = rest.subspan(count);
    }
}

History::History(const machine::Machine& machine)
    : checkpoints_{Checkpoint(machine.state(), nullptr)}, latest_(machine.state().now) {
    openTapes(machine);
}

std::size_t History::size() const {
    // The first checkpoint answers for all its pieces, whoever brought them.
    return sizeof(MachineState) + checkpointBytes_ + patches_.size() * sizeof(Patch) + patchBytes_;
}

void History::extend(const machine::Machine& machine) {
    latest_ = machine.state().now;
    if (latest_ - checkpoints_.back().time >= checkpointInterval) {
        checkpointBytes_ += checkpoints_.emplace_back(machine.state(), &checkpoints_.back()).size;
        trim();
    }
}

void History::recordChange(const MachineState& before, const machine::Machine& machine) {
    const ByteView old = bytesOf(before);
    const ByteView fresh = bytesOf(machine.state());
    constexpr std::size_t block = 512;  // Most blocks are equal, and memcmp tells that quickest.
    for (std::size_t first = 0; first < old.size(); first += block) {
        const std::size_t end = std::min(first + block, old.size());
        if (std::memcmp(&old[first], &fresh[first], end - first) == 0)
            continue;
        for (std::size_t at = first; at < end; ++at) {
            if (old[at] == fresh[at])
                continue;
            if (patches_.empty() || patches_.back().time != latest_ ||
                patches_.back().offset + patches_.back().bytes.size() != at)
                patches_.push_back({latest_, at, {}});
            patches_.back().bytes.push_back(fresh[at]);
            ++patchBytes_;
        }
    }
}

void History::closeTapes(const machine::Machine& machine) {
    for (unsigned deck = 0; deck < machine::deckCount; ++deck) {
        auto& kept = tapes_.back().decks[deck];
        if (!kept || *kept != machine.tape(deck))
            kept = std::make_shared<machine::TapeSignal>(machine.tape(deck));
    }
}

void History::openTapes(const machine::Machine& machine) {
    tapes_.push_back(tapes_.empty() ? Tapes{} : tapes_.back());
    tapes_.back().since = latest_;
    closeTapes(machine);
}

void History::dropFuture(const machine::Machine& machine) {
    latest_ = machine.state().now;
    bookmark_.reset();
    for (; checkpoints_.size() > 1 && checkpoints_.back().time > latest_; checkpoints_.pop_back())
        checkpointBytes_ -= checkpoints_.back().size;
    for (; !patches_.empty() && patches_.back().time > latest_; patches_.pop_back())
        patchBytes_ -= patches_.back().bytes.size();
    while (tapes_.size() > 1 && tapes_.back().since > latest_)
        tapes_.pop_back();
}

void History::trim() {
    while (checkpoints_.size() > 1 &&
           (latest_ - checkpoints_[1].time >= longest || size() > largestSize)) {
        checkpoints_.pop_front();
        checkpointBytes_ -= checkpoints_.front().size;
        for (; !patches_.empty() && patches_.front().time < earliest(); patches_.pop_front())
            patchBytes_ -= patches_.front().bytes.size();
        while (tapes_.size() > 1 && tapes_[1].since <= earliest())
            tapes_.pop_front();
    }
}

const History::Checkpoint& History::checkpointFor(Ticks time) const {
    const Checkpoint& regular = *lastUpTo(checkpoints_, time, &Checkpoint::time);
    return bookmark_ && bookmark_->time > regular.time && bookmark_->time <= time ? *bookmark_
                                                                                  : regular;
}

void History::bookmark(const std::shared_ptr<const machine::Firmware>& firmware, Ticks time) {
    constexpr Ticks lead = ticksPerSecond / 2;
    if (checkpointFor(time - lead / 2).time >= time - 2 * lead)
        return;
    machine::Machine scratch(firmware);
    restore(scratch, time - lead);
    replay(scratch, time - lead, {}, nullptr);
    bookmark_.emplace(scratch.state(), &checkpoints_.back());
}

void History::restore(machine::Machine& machine, Ticks time) const {
    checkpointFor(time).copyTo(machine.state());
    applyChanges(machine);
    loadTapes(machine);
}

machine::RunEnd History::replay(machine::Machine& machine, Ticks until,
                                const machine::Outputs& outputs, Observer* observer) const {
    until = std::min(until, latest_);
    for (const Ticks& now = machine.state().now; now < until;) {
        const auto patch = std::ranges::upper_bound(patches_, now, {}, &Patch::time);
        const auto tapes = std::ranges::upper_bound(tapes_, now, {}, &Tapes::since);
        const Ticks tapesDue = tapes == tapes_.end() ? never : tapes->since;
        const Ticks due =
            std::min({until, patch == patches_.end() ? never : patch->time, tapesDue});
        if (runObserved(machine, due, outputs, observer) == machine::RunEnd::stopped)
            return machine::RunEnd::stopped;
        applyChanges(machine);
        if (now == tapesDue)
            loadTapes(machine);
    }
    return machine::RunEnd::reachedTime;
}

void History::applyChanges(machine::Machine& machine) const {
    auto* state = reinterpret_cast<Byte*>(&machine.state());
    const Ticks now = machine.state().now;
    for (auto patch = std::ranges::lower_bound(patches_, now, {}, &Patch::time);
         patch != patches_.end() && patch->time == now; ++patch)
        std::ranges::copy(patch->bytes, state + patch->offset);
}

void History::loadTapes(machine::Machine& machine) const {
    const Tapes& tapes = *lastUpTo(tapes_, machine.state().now, &Tapes::since);
    const auto recorders = machine.state().devices.decks;
    for (unsigned deck = 0; deck < machine::deckCount; ++deck) {
        if (machine.tape(deck) != *tapes.decks[deck])
            machine.insertTape(deck, *tapes.decks[deck]);
    }
    machine.state().devices.decks = recorders;
}

std::optional<Ticks> History::lastChangeOf(Address address, Ticks time) const {
    if (!machine::isWritable(address))
        return std::nullopt;
    const std::size_t offset = machine::isStack(address)
                                   ? offsetof(MachineState, stack) + lowByte(address)
                                   : offsetof(MachineState, ram) + address;
    const auto found = std::find_if(patches_.rbegin(), patches_.rend(), [&](const Patch& patch) {
        return patch.time <= time && offset - patch.offset < patch.bytes.size();
    });
    return found == patches_.rend() ? std::nullopt : std::optional(found->time);
}

}  // namespace dai::debug
