#include "app/cli/outputs.h"

#include "common/error.h"
#include "common/files.h"

#include <set>

namespace dai::cli {

void refuseToOverwrite(std::vector<std::string> inputs,
                       std::span<const assembler::Assembly> assemblies,
                       const std::vector<std::string>& outputs) {
    for (const assembler::Assembly& assembly : assemblies) {
        inputs.insert(inputs.end(), assembly.binaryFiles.begin(), assembly.binaryFiles.end());
        for (const assembler::SourceFile& file : assembly.files)
            inputs.push_back(file.path);
    }
    std::set<std::filesystem::path> named;
    for (const std::string& output : outputs) {
        std::error_code missing;
        // Any number of outputs can go to a terminal or a pipe.
        if (output.empty() || std::filesystem::is_other(toPath(output), missing))
            continue;
        if (!named.insert(toPath(output).lexically_normal()).second)
            throw Error(output, "two outputs have this name");
        for (const std::string& input : inputs) {
            if (std::filesystem::equivalent(toPath(output), toPath(input), missing))
                throw Error(output, "this is one of the inputs, so it is not overwritten");
        }
    }
}

}  // namespace dai::cli
