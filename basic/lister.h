// Byte code back to text. Everything here is safe on any bytes.
#pragma once

#include "basic/symbol_table.h"
#include "common/diagnostic.h"

#include <optional>

namespace dai::basic {

/// Where a line lies in the code.
struct StoredLine {
    LineNumber number = 0;
    std::size_t offset = 0;  ///< Of its length byte.
    ByteView statements;
};

/// The lines up to the final zero, or up to the first that does not fit.
[[nodiscard]] std::vector<StoredLine> storedLines(ByteView code);

/// A line as LIST prints it, in the DAI's characters and with no line end. What cannot be decoded
/// is shown as `???`.
[[nodiscard]] std::string listLine(const StoredLine& line, std::span<const Symbol> symbols,
                                   const ImpState& imp);

/// All lines as LIST prints them, each ended by LF.
[[nodiscard]] std::string list(const Image& image, const ImpState& imp = {});

struct RecoveredSource {
    std::string text;
    Diagnostics warnings;  ///< What the text cannot hold. Their lines are those of the text.
};

/// A source file that encodes back to the same code, apart from the order of symbols and unused
/// ones. `name` is for the warnings. A tape does not record IMP, so there `imp` is left out.
[[nodiscard]] RecoveredSource recoverSource(const Image& image, const std::string& name,
                                            const std::optional<ImpState>& imp = {});

/// The same as a real DAI takes it at its prompt, with no escapes. Its diagnostics are errors where
/// a line cannot be typed at all.
[[nodiscard]] RecoveredSource typableSource(const Image& image, const std::string& name,
                                            const ImpState& imp);

}  // namespace dai::basic
