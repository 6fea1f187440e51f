#include "app/cli/progress.h"

#include <fmt/core.h>

#if __has_include(<unistd.h>)
#include <unistd.h>
#else
#include <io.h>
#endif

namespace dai::cli {

ProgressLine::~ProgressLine() {
    if (width_ > 0)
        fmt::print(stderr, "\r{:{}}\r", "", width_);
}

void ProgressLine::operator()(double done) {
    constexpr std::chrono::milliseconds interval{300};
    constexpr int standardError = 2;
    const auto now = std::chrono::steady_clock::now();
    if (now - shownAt_ < interval || isatty(standardError) == 0)
        return;
    const std::string line = fmt::format("{}: {:3.0f} %", task_, 100 * done);
    fmt::print(stderr, "\r{}", line);
    shownAt_ = now;
    width_ = line.size();
}

}  // namespace dai::cli
