// Sources of any size, made the same way each time.
#pragma once

#include "assembler/opcodes.h"
#include "assembler/zilog.h"

#include <fmt/core.h>

#include <random>

namespace dai::test {

/// One program in the mnemonics of each maker.
struct Twins {
    std::string intel;
    std::string zilog;
};

/// Routines with a heading, comments and jumps both ways; 50,000 lines make about 55K of code.
inline Twins makeAssembly(int lines, int linesInRoutine) {
    constexpr int linesInMemory = 50'000;
    using assembler::decode;
    std::mt19937 random(8080);
    Twins program;
    const auto add = [&](const std::string& intel, const std::string& zilog) {
        program.intel += intel + '\n';
        program.zilog += zilog + '\n';
    };
    const auto routines = static_cast<unsigned>(lines / linesInRoutine);
    for (int line = 0; line < lines; ++line) {
        if (line % linesInMemory == 0) {
            add("\torg 256", "\torg 256");
        } else if (line % linesInRoutine == 1) {
            const std::string label = fmt::format("routine_{}:", line / linesInRoutine);
            add(label, label);
        } else if (line % 10 == 5) {
            const std::string comment = "; What the next few instructions are for.";
            add(comment, comment);
        } else {
            Byte code = 0;
            do
                code = lowByte(static_cast<unsigned>(random()));
            while (!decode(code).documented);
            const std::string value = decode(code).size == 3
                                          ? fmt::format("routine_{}", random() % routines)
                                          : std::to_string(random() % 256);
            const char* remark = line % 4 == 0 ? "\t; and why" : "";
            add('\t' + assembler::spell(decode(code), value) + remark,
                '\t' + assembler::zilogSpelling(code, value) + remark);
        }
    }
    return program;
}

/// About that many bytes of byte code. When run, it prints a word and ends.
inline std::string makeBasic(int bytes) {
    constexpr int bytesInALine = 46;
    std::string source = "1 PRINT \"GO\":END\n";
    for (int line = 2; line < bytes / bytesInALine; ++line)
        source +=
            fmt::format("{0} V{1}=V{2}*1.5+SIN(V{1}):IF V{1}>{0} THEN PRINT \"LINE\":GOTO {3}\n",
                        line, line / 10, line / 20, line - 1);
    return source;
}

}  // namespace dai::test
