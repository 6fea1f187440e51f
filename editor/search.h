#pragma once

#include "editor/analysis/text_edit.h"

#include <QRegularExpression>

#include <vector>

namespace dai::editor {

struct Query {
    QString text;
    bool matchCase = false;
    bool wholeWords = false;
    bool isPattern = false;

    /// It may be invalid.
    [[nodiscard]] QRegularExpression expression() const;
};

/// Each match, with what would replace it. If the query is a pattern, `\1` or `$1` in the
/// replacement is a group, `\0` the whole match, and `\n` and `\t` are as in C.
[[nodiscard]] std::vector<TextEdit> findAll(std::string_view text, const Query& query,
                                            const QString& replacement = {});

}  // namespace dai::editor
