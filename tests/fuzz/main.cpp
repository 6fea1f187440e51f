// libFuzzer's entry points: dai-fuzz --target=NAME [libFuzzer's options] FOLDER...
// libFuzzer itself passes over options that begin with two dashes.
#include "tests/fuzz/targets.h"

#include <fmt/core.h>

#include <cstdlib>

namespace {
const dai::fuzz::Target* chosen = nullptr;
}

extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
    for (const std::string_view argument : std::span(*arguments, *arguments + *count)) {
        for (const dai::fuzz::Target& target : dai::fuzz::targets()) {
            if (argument == "--target=" + std::string(target.name))
                chosen = &target;
        }
    }
    if (chosen == nullptr) {
        fmt::print(stderr, "Choose with --target=NAME among:\n");
        for (const dai::fuzz::Target& target : dai::fuzz::targets())
            fmt::print(stderr, "  {}\n", target.name);
        std::exit(2);
    }
    // What a target sets up once must not be credited to its first input.
    chosen->run({});
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    chosen->run({bytes, size});
    return 0;
}
