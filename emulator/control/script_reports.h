// What the script commands `dump`, `screen` and `sound` print (docs/reference/scripts.md).
#pragma once

#include "emulator/machine/machine.h"

namespace dai::control {

[[nodiscard]] std::string dumpReport(const machine::Machine& machine, Address from, Address to);
[[nodiscard]] std::string screenReport(const machine::Ram& ram);
[[nodiscard]] std::string soundReport(const machine::Devices& devices);

}  // namespace dai::control
