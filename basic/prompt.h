// What the DAI does with a line that is typed at its prompt, short of running it:
// docs/reference/basic-encoding.md, sections 2 and 6. The firmware is tested against this.
#pragma once

#include "basic/line_encoder.h"

#include <map>

namespace dai::basic {

struct Reply {
    /// The lines that the DAI prints: an error line as LIST shows it, and messages.
    std::vector<std::string> printed;
    std::optional<EntryError> error;
    Bytes command;  ///< The code of a direct command that is fit to run.
};

class Prompt {
public:
    Reply enter(std::string_view typed);

    /// What NEW does.
    void erase();
    /// The bytes from TXTBGN up to SCRBOT. There is no limit at first.
    void setRoom(std::size_t bytes) { room_ = bytes; }

    [[nodiscard]] Image image() const;
    [[nodiscard]] const ImpState& imp() const { return state_.imp; }

private:
    [[nodiscard]] bool store(LineNumber number, const Bytes& statements);

    EncoderState state_;
    std::map<LineNumber, Bytes> lines_;
    std::size_t codeSize_ = 1;
    std::size_t room_ = std::numeric_limits<std::size_t>::max();
};

}  // namespace dai::basic
