#pragma once

#include <chrono>
#include <string>

namespace dai::cli {

/// Shows a percentage on standard error, if that is a terminal and the work is taking a while.
class ProgressLine {
public:
    explicit ProgressLine(std::string task) : task_(std::move(task)) {}
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { erase(); }

    /// Takes the share done, from 0 to 1.
    void operator()(double done);
    /// Makes way for other output.
    void erase();

private:
    std::string task_;
    std::chrono::steady_clock::time_point shownAt_ = std::chrono::steady_clock::now();
    std::size_t width_ = 0;
};

}  // namespace dai::cli
