#pragma once

#include "assembler/assembler.h"

#include <QByteArray>
#include <QString>

namespace dai::test {

/// Such as "3E 01".
inline QString hexOf(ByteView bytes) {
    return QByteArray(asText(bytes).data(), std::ssize(bytes)).toHex(' ').toUpper();
}

inline QString bytesOf(const assembler::Assembly& assembly) {
    return hexOf(assembler::flatten(assembly.segments).bytes);
}

inline QString messagesOf(const assembler::Assembly& assembly) {
    std::string text;
    for (const Diagnostic& diagnostic : assembly.diagnostics)
        text += describe(diagnostic);
    return QString::fromStdString(text);
}

}  // namespace dai::test
