#pragma once

#include "common/error.h"
#include "program/program.h"

#include <map>

namespace dai::test {

using Buffers = std::map<std::string, std::string>;

/// Builds the named sources from texts that are in no file, as the editor does.
inline program::Program buildFrom(const Buffers& buffers,
                                  const std::vector<program::Source>& sources) {
    const auto reader = [&buffers](const std::string& path) {
        if (!buffers.contains(path))
            throw Error(path, "no such file");
        return buffers.at(path);
    };
    return program::build(sources, {.reader = reader});
}

inline program::Program buildBasic(const std::string& text, const std::string& used = {}) {
    return buildFrom({{"a.bas", used.empty() ? text : "USE \"a.asm\"\n" + text}, {"a.asm", used}},
                     {{"a.bas"}});
}

inline program::Program buildAssembly(const std::string& text) {
    return buildFrom({{"a.asm", text}}, {{"a.asm"}});
}

inline std::string headlines(const Diagnostics& diagnostics) {
    std::string text;
    for (const Diagnostic& diagnostic : diagnostics)
        text += headline(diagnostic) + '\n';
    return text;
}

}  // namespace dai::test
