#include "editor/search.h"

#include "common/strings.h"

namespace dai::editor {
namespace {

QString expanded(const QString& replacement, const QRegularExpressionMatch& match) {
    QString text;
    for (qsizetype at = 0; at < replacement.size(); ++at) {
        const QChar character = replacement[at];
        const QChar next = at + 1 < replacement.size() ? replacement[at + 1] : QChar();
        const bool namesGroup = (character == '\\' || character == '$') && next.isDigit() &&
                                next.digitValue() <= match.regularExpression().captureCount();
        if (namesGroup)
            text += match.captured(next.digitValue());
        else if (character == '\\' && !next.isNull())
            text += next == 'n' ? '\n' : next == 't' ? '\t' : next;
        else
            text += replacement[at--];
        ++at;
    }
    return text;
}

}  // namespace

QRegularExpression Query::expression() const {
    const QString pattern = isPattern ? text : QRegularExpression::escape(text);
    QRegularExpression result(wholeWords ? "(?<!\\w)(?:" + pattern + ")(?!\\w)" : pattern);
    result.setPatternOptions(QRegularExpression::MultilineOption |
                             (matchCase ? QRegularExpression::NoPatternOption
                                        : QRegularExpression::CaseInsensitiveOption));
    return result;
}

std::vector<TextEdit> findAll(std::string_view text, const Query& query,
                              const QString& replacement) {
    std::vector<TextEdit> matches;
    const QRegularExpression expression = query.expression();
    if (query.text.isEmpty() || !expression.isValid())
        return matches;

    std::string_view rest = text;
    qsizetype units = 0;
    const auto offsetOf = [&](qsizetype unit) {
        while (units < unit && !rest.empty())
            units += QChar::requiresSurrogates(takeCharacter(rest).value_or(0)) ? 2 : 1;
        return text.size() - rest.size();
    };
    const QString subject = QString::fromUtf8(text.data(), std::ssize(text));
    for (auto found = expression.globalMatch(subject); found.hasNext();) {
        const QRegularExpressionMatch match = found.next();
        const std::size_t begin = offsetOf(match.capturedStart());
        matches.push_back(
            {begin, offsetOf(match.capturedEnd()),
             (query.isPattern ? expanded(replacement, match) : replacement).toStdString()});
    }
    return matches;
}

}  // namespace dai::editor
