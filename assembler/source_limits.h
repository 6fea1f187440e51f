// What keeps any source, however wrong, within a second's work. docs/limits.md lists them.
#pragma once

#include <cstddef>

namespace dai::assembler::limit {

inline constexpr int includeDepth = 64;
inline constexpr int includes = 10'000;
inline constexpr int macroDepth = 500;
inline constexpr int conditionalDepth = 10'000;
inline constexpr int expressionDepth = 256;
inline constexpr int macroNames = 256;  ///< Parameters and LOCAL names of one macro.
inline constexpr int sections = 4096;
inline constexpr int bankRanges = 256;
inline constexpr std::size_t waitingTerms = 2'000'000;  ///< Of expressions that refer forward.
inline constexpr int errors = 1000;
/// These two count what macros, repeats and DEFINE make, and files included more than once.
inline constexpr std::size_t expandedLines = 500'000;
inline constexpr std::size_t expandedBytes = std::size_t{16} << 20U;
inline constexpr std::size_t sourceBytes = std::size_t{32} << 20U;  ///< Of all files together.
inline constexpr std::size_t outputBytes = std::size_t{4} << 20U;

}  // namespace dai::assembler::limit
