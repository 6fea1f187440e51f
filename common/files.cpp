#include "common/files.h"

#include "common/error.h"
#include "common/strings.h"

#include <fmt/core.h>

#include <cerrno>
#include <fstream>
#include <random>

namespace dai {
namespace fs = std::filesystem;
namespace {

std::string lastFailure() {
    return errno == 0 ? "input/output error" : std::generic_category().message(errno);
}

std::string describeSize(std::size_t bytes) {
    constexpr std::size_t megabyte = std::size_t{1} << 20U;
    return bytes > 0 && bytes % megabyte == 0 ? fmt::format("{} MB", bytes / megabyte)
                                              : fmt::format("{} bytes", bytes);
}

Error cannotWrite(const std::string& name, const std::string& cause) {
    return {name, "cannot write: " + cause};
}

void writeInPlace(const fs::path& path, ByteView bytes, const std::string& name) {
    errno = 0;
    std::ofstream file(path, std::ios::binary);
    file << asText(bytes);
    file.close();
    if (!file)
        throw cannotWrite(name, lastFailure());
}

/// Renaming over a link would cut it, so the file that it leads to is replaced instead.
fs::path followLinks(fs::path path) {
    constexpr int longestChain = 40;
    std::error_code ignored;
    for (int hops = 0; hops < longestChain && fs::is_symlink(path, ignored); ++hops)
        path = path.parent_path() / fs::read_symlink(path, ignored);
    return path;
}

}  // namespace

fs::path toPath(std::string_view utf8) { return {std::u8string(utf8.begin(), utf8.end())}; }

std::string fromPath(const fs::path& path) {
    const auto text = path.generic_u8string();
    return {text.begin(), text.end()};
}

std::string extensionOf(std::string_view path) {
    return toLower(fromPath(toPath(path).extension()));
}

Bytes readFile(const std::string& path, std::size_t limit) {
    const auto tooLarge = [&] {
        return Error(path, fmt::format("the file is over the limit of {}", describeSize(limit)));
    };
    std::error_code unknownSize;
    if (fs::is_directory(toPath(path), unknownSize))
        throw Error(path, "cannot read: it is a folder");
    errno = 0;
    std::ifstream file(toPath(path), std::ios::binary);
    if (!file)
        throw Error(path, "cannot read: " + lastFailure());
    const auto expected = fs::file_size(toPath(path), unknownSize);
    if (!unknownSize && expected > limit)
        throw tooLarge();

    // A pipe has no size, so the limit is also checked as the bytes come.
    constexpr std::size_t chunk = 0x10000;
    Bytes bytes;
    bytes.reserve(unknownSize ? 0 : expected + chunk);
    while (file) {
        const std::size_t used = bytes.size();
        bytes.resize(used + chunk);
        file.read(reinterpret_cast<char*>(bytes.data() + used), chunk);
        bytes.resize(used + static_cast<std::size_t>(file.gcount()));
        if (bytes.size() > limit)
            throw tooLarge();
    }
    if (file.bad())
        throw Error(path, "cannot read: " + lastFailure());
    return bytes;
}

void writeFile(const std::string& path, ByteView bytes) {
    std::error_code failure;
    const auto status = fs::status(toPath(path), failure);
    if (fs::exists(status) && !fs::is_regular_file(status))
        return writeInPlace(toPath(path), bytes, path);  // A pipe or device cannot be replaced.
    constexpr auto anyWrite =
        fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    if (fs::exists(status) && (status.permissions() & anyWrite) == fs::perms::none)
        throw cannotWrite(path, "the file is read-only");

    const fs::path target = followLinks(toPath(path));
    const fs::path draft =
        target.parent_path() / fmt::format(".dai-{:08x}.tmp", std::random_device{}());
    try {
        writeInPlace(draft, bytes, path);
        if (fs::exists(status))
            fs::permissions(draft, status.permissions(), failure);
        fs::rename(draft, target, failure);
        if (failure)
            throw cannotWrite(path, failure.message());
    } catch (const Error&) {
        fs::remove(draft, failure);
        throw;
    }
}

}  // namespace dai
