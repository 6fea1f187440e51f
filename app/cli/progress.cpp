#include "app/cli/progress.h"

#include <fmt/core.h>

#if __has_include(<unistd.h>)
#include <unistd.h>
#else
#include <io.h>
#endif

namespace dai::cli {

void ProgressLine::erase() {
    if (width_ > 0)
        fmt::print(stderr, "\r{:{}}\r", "", width_);
    width_ = 0;
}

void ProgressLine::operator()(double done) {
    constexpr std::chrono::milliseconds interval{300};
    constexpr int standardError = 2;
    const auto now = std::chrono::steady_clock::now();
    if (now - shownAt_ < interval)
        return;
    shownAt_ = now;
    if (isatty(standardError) == 0)
        return;
    const std::string line = fmt::format("{}: {:3.0f} %", task_, 100 * done);
    fmt::print(stderr, "\r{}", line);
    width_ = line.size();
}

}  // namespace dai::cli
