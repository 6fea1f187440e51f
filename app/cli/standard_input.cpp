#include "app/cli/standard_input.h"

#include "common/strings.h"

#include <cstdio>
#include <utility>

#if __has_include(<poll.h>)
#include <poll.h>
#endif

namespace dai::cli {
namespace {

constexpr int patienceMilliseconds = 500;
constexpr std::size_t longestPiece = 4096;

bool inputIsReady([[maybe_unused]] int milliseconds) {
#if __has_include(<poll.h>)
    pollfd input{.fd = 0, .events = POLLIN, .revents = 0};
    return poll(&input, 1, milliseconds) != 0;
#else
    return true;
#endif
}

}  // namespace

control::KeySource keysFromStandardInput() {
    // With a buffer, keys could wait in it while the stream itself looks idle.
    std::setvbuf(stdin, nullptr, _IONBF, 0);
    return [patience = patienceMilliseconds](bool mustWait) mutable -> std::optional<std::string> {
        if (mustWait || patience > 0)
            std::fflush(stdout);
        if (!mustWait && !inputIsReady(patience)) {
            patience = 0;
            return "";
        }
        std::string text;
        do {
            const int byte = std::getchar();
            if (byte == EOF)
                return text.empty() ? std::nullopt : std::optional(text);
            text += static_cast<char>(byte);
        } while (text.back() != '\n' && text.size() < longestPiece && inputIsReady(0));
        return text;
    };
}

control::KeySource keysFromArgument(std::string_view text) {
    std::optional<std::string> keys = "";
    while (!text.empty()) {
        const bool isHex = text.starts_with("\\x") && text.size() >= 4;
        std::size_t length = 2;
        if (const auto code = isHex ? parseUnsigned(text.substr(2, 2), 16) : std::nullopt) {
            *keys += static_cast<char>(*code);
            length = 4;
        } else if (text.starts_with("\\n") || text.starts_with("\\r")) {
            *keys += text[1] == 'n' ? '\n' : '\r';
        } else {
            *keys += text.front();
            length = text.starts_with("\\\\") ? 2 : 1;
        }
        text.remove_prefix(length);
    }
    return [keys](bool /*mustWait*/) mutable { return std::exchange(keys, std::nullopt); };
}

}  // namespace dai::cli
