#pragma once

#include "common/diagnostic.h"

#include <stdexcept>

namespace dai {

/// A fault in a file that the user supplied; what() reads `file:line:column: error: cause`.
/// Faults in source text are returned as Diagnostics instead, since there can be many.
class Error : public std::runtime_error {
public:
    Error(const std::string& file, const std::string& cause) : Error(Location{file}, cause) {}
    Error(const Location& location, const std::string& cause)
        : Error(Diagnostic{Severity::error, location, cause}) {}
    explicit Error(Diagnostic diagnostic)
        : std::runtime_error(headline(diagnostic)), diagnostic_(std::move(diagnostic)) {}

    [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }

private:
    Diagnostic diagnostic_;
};

}  // namespace dai
