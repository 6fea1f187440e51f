#pragma once

#include "common/error.h"

#include <QTemporaryDir>

namespace dai::test {

/// Gives paths in a folder that is removed afterwards.
class ScratchFolder {
public:
    [[nodiscard]] std::string operator()(const char* name) const {
        return folder_.filePath(name).toStdString();
    }

private:
    QTemporaryDir folder_;
};

/// The message of the Error that `action` throws, or nothing.
QString errorOf(const auto& action) {
    try {
        static_cast<void>(action());
    } catch (const Error& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

}  // namespace dai::test
