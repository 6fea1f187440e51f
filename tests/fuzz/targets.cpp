#include "tests/fuzz/targets.h"

#include "common/error.h"
#include "common/files.h"

#include <array>
#include <random>

namespace dai::fuzz {
namespace {

struct ScratchFolder {
    ScratchFolder() { std::filesystem::create_directory(path); }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    const std::filesystem::path path = std::filesystem::temp_directory_path() /
                                       ("dai-fuzz-" + std::to_string(std::random_device{}()));
};

}  // namespace

bool Target::run(ByteView input) const {
    try {
        read(input);
    } catch (const Error&) {
        return false;
    }
    return true;
}

std::span<const Target> targets() {
    static constexpr std::array<Target, 10> all{{
        {"assembler", assemblySource},
        {"basic", basicSource},
        {"lister", byteCode},
        {"hex", intelHex},
        {"signal", tapeSignal},
        {"tape", tapeFiles},
        {"firmware", firmwareSet},
        {"snapshot", snapshot},
        {"script", script},
        {"machine", machineCode},
    }};
    return all;
}

void require(bool holds, const char* promise) {
    if (!holds)
        throw std::logic_error(std::string("broken promise: ") + promise);
}

std::string scratchFile(const std::string& name, ByteView bytes) {
    static const ScratchFolder folder;
    std::string path = fromPath(folder.path / name);
    writeFile(path, bytes);
    return path;
}

}  // namespace dai::fuzz
