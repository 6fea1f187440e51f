#pragma once

#include "assembler/assembler.h"

namespace dai::cli {

/// The options of every command that assembles.
struct AssemblyOptions {
    std::vector<std::string> includeFolders;
    std::vector<std::string> definitions;  ///< `NAME` or `NAME=VALUE`.
    std::string origin;                    ///< Empty for the default.
};

/// What is wrong with an argument; empty if nothing is.
[[nodiscard]] std::string checkNumber(const std::string& text);
[[nodiscard]] std::string checkDefinition(const std::string& text);

/// These take arguments that have passed those checks.
[[nodiscard]] Address numberOf(const std::string& text);
[[nodiscard]] assembler::Options assemblerOptionsOf(const AssemblyOptions& options);

}  // namespace dai::cli
