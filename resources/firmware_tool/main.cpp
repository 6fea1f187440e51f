// dai-firmware: the build's tool for making the firmware and font images.
#include "common/error.h"
#include "common/files.h"
#include "resources/firmware_build/firmware_build.h"
#include "resources/firmware_build/font_text.h"
#include "resources/firmware_tool/reports.h"

#include <cstdio>

namespace dai::resources {
namespace {

constexpr const char* usage = R"(usage: dai-firmware SOURCE [-o IMAGE] [OPTION...]
  --map FILE      write the sections and symbols
  --listing FILE  write a listing
  --moved         put every floating section somewhere else
  --keep-going    write the image in spite of errors, with 0 for an undefined name
  --quiet         print nothing unless it fails
  --font          SOURCE is the font's text
)";

struct ToolOptions {
    std::string source;
    std::string image;
    std::string map;
    std::string listing;
    bool moved = false;
    bool keepGoing = false;
    bool quiet = false;
    bool font = false;
};

/// Not by CLI11: the whole build waits for this tool, and CLI11 is slow to compile.
std::optional<ToolOptions> parseArguments(std::span<char*> arguments) {
    ToolOptions options;
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        const std::string_view word = arguments[index];
        std::string* path = word == "-o"          ? &options.image
                            : word == "--map"     ? &options.map
                            : word == "--listing" ? &options.listing
                                                  : nullptr;
        bool* flag = word == "--moved"        ? &options.moved
                     : word == "--keep-going" ? &options.keepGoing
                     : word == "--quiet"      ? &options.quiet
                     : word == "--font"       ? &options.font
                                              : nullptr;
        if (path && index + 1 < arguments.size())
            *path = arguments[++index];
        else if (flag)
            *flag = true;
        else if (options.source.empty() && !word.starts_with('-'))
            options.source = word;
        else
            return std::nullopt;
    }
    return options.source.empty() ? std::nullopt : std::optional(options);
}

void writeIfAsked(const std::string& path, ByteView bytes) {
    if (!path.empty())
        writeFile(path, bytes);
}

bool buildFirmware(const ToolOptions& options) {
    const assembler::Assembly assembly =
        assembleFirmware(options.source, {.layout = options.moved ? assembler::Layout::moved
                                                                  : assembler::Layout::usual,
                                          .listing = !options.listing.empty()});
    const bool usable = assembly.succeeded() || options.keepGoing;
    if (!options.quiet || !usable) {
        for (const Diagnostic& diagnostic : assembly.diagnostics)
            std::fputs(describe(diagnostic).c_str(), stderr);
        std::fputs(spaceReport(assembly).c_str(), stdout);
    }
    writeIfAsked(options.map, asBytes(mapReport(assembly)));
    writeIfAsked(options.listing, asBytes(assembly.listing));
    if (usable)
        writeIfAsked(options.image, firmwareImageOf(assembly));
    return usable;
}

int runTool(std::span<char*> arguments) {
    const auto options = parseArguments(arguments);
    if (!options) {
        std::fputs(usage, stderr);
        return 2;
    }
    try {
        if (!options->font)
            return buildFirmware(*options) ? 0 : 1;
        writeIfAsked(options->image, fontImageOf(readSource(options->source), options->source));
        return 0;
    } catch (const Error& error) {
        std::fputs(describe(error.diagnostic()).c_str(), stderr);
        return 1;
    }
}

}  // namespace
}  // namespace dai::resources

int main(int argc, char** argv) { return dai::resources::runTool({argv + 1, argv + argc}); }
