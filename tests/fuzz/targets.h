// Each target gives arbitrary bytes to one of the project's readers. Refusing them with an Error or
// a diagnostic is right; a crash, a hang, any other exception or a broken promise is a finding.
#pragma once

#include "common/bytes.h"

#include <string>

namespace dai::fuzz {

struct Target {
    std::string_view name;  ///< Also that of its folder in samples/.
    void (*read)(ByteView input);

    /// False if the input was refused with an Error.
    bool run(ByteView input) const;
};

[[nodiscard]] std::span<const Target> targets();

/// Throws std::logic_error unless the promise holds.
void require(bool holds, const char* promise);

/// Writes a file in a folder that lasts as long as the process, and returns its path.
std::string scratchFile(const std::string& name, ByteView bytes = {});

void assemblySource(ByteView input);
void basicSource(ByteView input);
void byteCode(ByteView input);
void intelHex(ByteView input);

void tapeSignal(ByteView input);
void tapeFiles(ByteView input);
void firmwareSet(ByteView input);

void snapshot(ByteView input);
void script(ByteView input);
void machineCode(ByteView input);

}  // namespace dai::fuzz
