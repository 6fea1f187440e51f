#include "emulator/media/zip_archive.h"

#include "common/error.h"
#include "emulator/media/late_library.h"

#include <fmt/core.h>
#include <memory>
#include <zip.h>

namespace dai::media {
namespace {

using ZipSource = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;
using ZipHandle = std::unique_ptr<zip_t, decltype(&zip_discard)>;

/// 1 January 1981, in MS-DOS's form.
constexpr zip_uint16_t fixedZipDate = 1U << 9U | 1U << 5U | 1U;

ZipSource zipSourceOf(ByteView bytes) {
    return {DAI_LATE(zip, zip_source_buffer_create)(bytes.data(), bytes.size(), 0, nullptr),
            DAI_LATE(zip, zip_source_free)};
}

ZipHandle openZip(const ZipSource& source, int flags, const std::string& path) {
    zip_error_t error;
    DAI_LATE(zip, zip_error_init)(&error);
    ZipHandle zip(DAI_LATE(zip, zip_open_from_source)(source.get(), flags, &error),
                  DAI_LATE(zip, zip_discard));
    const std::string cause = DAI_LATE(zip, zip_error_strerror)(&error);
    DAI_LATE(zip, zip_error_fini)(&error);
    if (!zip)
        throw Error(path, fmt::format("the zip file is damaged or cut short ({})", cause));
    // The archive has taken over the first reference.
    DAI_LATE(zip, zip_source_keep)(source.get());
    return zip;
}

struct OpenedZip {
    Bytes bytes;
    ZipHandle handle{nullptr, DAI_LATE(zip, zip_discard)};
};

Bytes unpack(zip_t* zip, const zip_stat_t& entry, const std::string& path) {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        DAI_LATE(zip, zip_fopen_index)(zip, entry.index, 0), DAI_LATE(zip, zip_fclose));
    Bytes bytes(entry.size);
    // The read past the end checks the CRC, and that the stated size was true.
    Byte surplus = 0;
    if (!file ||
        DAI_LATE(zip, zip_fread)(file.get(), bytes.data(), bytes.size()) != std::ssize(bytes) ||
        DAI_LATE(zip, zip_fread)(file.get(), &surplus, 1) != 0)
        throw Error(path, fmt::format("{} cannot be unpacked: {}", entry.name,
                                      file ? "it is damaged" : DAI_LATE(zip, zip_strerror)(zip)));
    return bytes;
}

}  // namespace

bool looksLikeZip(ByteView bytes) { return asText(bytes).starts_with("PK"); }

std::vector<ArchiveMember> listZip(Bytes zip, const std::string& path) {
    const auto opened = std::make_shared<OpenedZip>();
    opened->bytes = std::move(zip);
    opened->handle = openZip(zipSourceOf(opened->bytes), ZIP_RDONLY, path);

    std::vector<ArchiveMember> members;
    zip_stat_t entry;
    for (zip_uint64_t index = 0;
         DAI_LATE(zip, zip_stat_index)(opened->handle.get(), index, 0, &entry) == 0; ++index) {
        const std::string name = entry.name;
        members.push_back({name.substr(name.find_last_of("/\\") + 1), entry.size,
                           [=] { return unpack(opened->handle.get(), entry, path); }});
    }
    return members;
}

Bytes makeZip(std::span<const std::pair<std::string, ByteView>> members, const std::string& path) {
    const auto require = [&](bool success) {
        if (!success)
            throw Error(path, "the zip file cannot be made");
    };
    const ZipSource result = zipSourceOf({});
    ZipHandle zip = openZip(result, ZIP_TRUNCATE, path);
    for (const auto& [name, bytes] : members) {
        ZipSource source = zipSourceOf(bytes);
        const zip_int64_t index =
            DAI_LATE(zip, zip_file_add)(zip.get(), name.c_str(), source.get(), 0);
        require(index >= 0);
        static_cast<void>(source.release());
        require(DAI_LATE(zip, zip_file_set_dostime)(zip.get(), static_cast<zip_uint64_t>(index), 0,
                                                    fixedZipDate, 0) == 0);
    }
    require(DAI_LATE(zip, zip_close)(zip.get()) == 0);
    static_cast<void>(zip.release());

    zip_stat_t made;
    require(DAI_LATE(zip, zip_source_stat)(result.get(), &made) == 0 &&
            DAI_LATE(zip, zip_source_open)(result.get()) == 0);
    Bytes bytes(made.size);
    require(DAI_LATE(zip, zip_source_read)(result.get(), bytes.data(), bytes.size()) ==
            std::ssize(bytes));
    DAI_LATE(zip, zip_source_close)(result.get());
    return bytes;
}

}  // namespace dai::media
