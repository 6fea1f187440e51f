#include "resources/firmware_source/open_firmware_source.h"

#include "common/error.h"
#include "embedded/openFirmwareSources.h"
#include "resources/firmware_build/firmware_build.h"

namespace dai::resources {
namespace {

constexpr std::string_view embeddedFolder = "<firmware>/";

/// The bundle is, for each file, a form feed, its path, a line end and its text.
std::string readEmbeddedSource(const std::string& path) {
    const std::string_view bundle = embedded::openFirmwareSources();
    const std::string header =
        '\f' + path.substr(std::min(embeddedFolder.size(), path.size())) + '\n';
    const auto start = bundle.find(header);
    if (start == std::string_view::npos)
        throw Error(path, "this is not a file of the open firmware");
    const std::string_view rest = bundle.substr(start + header.size());
    return decodeText(asBytes(rest.substr(0, rest.find('\f'))), path).text;
}

}  // namespace

const assembler::Assembly& openFirmwareAssembly() {
    static const assembler::Assembly assembly = assembleFirmware(
        std::string(embeddedFolder) + "firmware.asm", {.reader = readEmbeddedSource});
    return assembly;
}

}  // namespace dai::resources
