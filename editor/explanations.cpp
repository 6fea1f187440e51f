#include "editor/explanations.h"

#include "assembler/dai_include.h"
#include "assembler/opcodes.h"
#include "assembler/syntax/literals.h"
#include "basic/keywords.h"
#include "common/addresses.h"
#include "common/strings.h"
#include "editor/colours.h"
#include "editor/fonts.h"

#include <QApplication>
#include <QFileInfo>
#include <QPalette>
#include <QRegularExpression>

namespace dai::editor {
namespace {

constexpr qsizetype longestQuotation = 160;
constexpr int mostCommentRows = 6;

struct Explain {
    Q_DECLARE_TR_FUNCTIONS(Explain)
};

QString shortened(const QString& text) {
    return text.size() > longestQuotation ? text.left(longestQuotation) + u'…' : text;
}

QString paragraph(const QString& text, const QColor& colour = {}) {
    const QString style = colour.isValid() ? "color:" + colour.name() : "";
    return text.isEmpty() ? text
                          : "<div style='white-space:pre-wrap;" + style + "'>" +
                                text.toHtmlEscaped() + "</div>";
}

QString aside(const QString& text) {
    return paragraph(text, Colours(QApplication::palette()).faint);
}

QString asLive(const QString& text) {
    return paragraph(text, Colours(QApplication::palette()).success);
}

QString asCode(const QString& markup, QColor Colours::*colour) {
    return QString("<div style=\"white-space:pre-wrap;font-family:'%1';color:%2\">%3</div>")
        .arg(codeFont().family(), (Colours(QApplication::palette()).*colour).name(), markup);
}

QString heading(const QString& text) { return asCode(text.toHtmlEscaped(), &Colours::keyword); }

QString swatchCell(const QColor& colour, const QString& text) {
    return QString("<td bgcolor='%1' align='center' width='24' style='color:%2'>%3</td>")
        .arg(colour.name(), qGray(colour.rgb()) < 120 ? "white" : "black", text);
}

QString explainKeyword(const Token& token) {
    const basic::Keyword* keyword = basic::findKeyword(token.text == "?" ? "PRINT" : token.text);
    if (!keyword)
        return {};
    return heading(toQString(keyword->syntax).replace(" | ", "\n")) +
           paragraph(toQString(keyword->help)) + aside(Explain::tr("For example:")) +
           asCode(toQString(keyword->example).toHtmlEscaped(), &Colours::text);
}

QString timingOf(const assembler::Mnemonic& mnemonic) {
    return Explain::tr("Bytes: %1   States: %2   Flags: %3")
        .arg(QString::number(assembler::sizeOf(mnemonic.form)),
             toQString(assembler::statesOf(mnemonic)),
             mnemonic.flags.empty() ? Explain::tr("none") : toQString(mnemonic.flags));
}

QString syntaxOf(const Token& token, const assembler::DirectiveInfo& info) {
    return toQString(toUpper(token.text)) + ' ' + toQString(info.operands);
}

QString explainRegister(const Token& token, const AidSettings& settings) {
    const std::pair<std::string_view, QString> meanings[] = {
        {"A", Explain::tr("The accumulator, where arithmetic is done.")},
        {"B", Explain::tr("A register; where a pair is due, B and C.")},
        {"D", Explain::tr("A register; where a pair is due, D and E.")},
        {"H", Explain::tr("A register; where a pair is due, H and L.")},
        {"C", Explain::tr("A register, the low half of the pair B.")},
        {"E", Explain::tr("A register, the low half of the pair D.")},
        {"L", Explain::tr("A register, the low half of the pair H.")},
        {"M", Explain::tr("The byte of memory at the address in HL.")},
        {"SP", Explain::tr("The stack pointer.")},
        {"PSW", Explain::tr("A and the flags.")}};
    for (const auto& [name, meaning] : meanings) {
        if (token.is(name))
            return heading(toQString(name)) + paragraph(meaning) +
                   (settings.liveRegister ? asLive(settings.liveRegister(name)) : "");
    }
    return {};
}

/// What the DAI has at an address, if it has a public name.
QString explainAddress(unsigned address) {
    for (const assembler::BuiltInName& name : assembler::builtInNames()) {
        if (name.value == address && name.kind != assembler::BuiltInName::Kind::functionCode)
            return paragraph(Explain::tr("As an address, %1: %2")
                                 .arg(toQString(name.name), toQString(name.help)));
    }
    return {};
}

QString explainNumber(const Token& token, Syntax syntax) {
    std::optional<int> value = token.value();
    try {
        if (!syntax.isBasic())
            value = assembler::parseNumber(token.text, 10).value;
    } catch (const assembler::Fault&) {
        return {};
    }
    if (!value || *value < 10)
        return {};
    const bool isByte = *value <= 0xFF;
    QString text = QString("%1 = %2 = %3B")
                       .arg(QString::number(*value), hexText(*value, isByte ? 2 : 4),
                            QString::number(*value, 2).rightJustified(isByte ? 8 : 16, '0'));
    if (*value > ' ' && *value <= '~')
        text += QString(" = '%1'").arg(QChar(*value));
    const bool looksLikeAddress = !isByte || (syntax.isBasic() && token.text.starts_with('#'));
    return heading(text) + (looksLikeAddress ? explainAddress(*value) : "");
}

QString explainEntry(const Name& name) {
    const auto entry = std::ranges::find(entryPoints(), name.spelling, &EntryPoint::name);
    if (entry == entryPoints().end())
        return {};
    return paragraph(
        Explain::tr("In: %1\nOut: %2\nPreserves: %3")
            .arg(toQString(entry->inputs), toQString(entry->outputs), toQString(entry->preserves)));
}

/// The comment lines just above a definition, and the one beside it.
QString commentsOf(const FileFacts& file, int row) {
    QStringList lines;
    const auto add = [&](const Tokens& tokens) {
        lines.prepend(shortened(toQString(trimmed(tokens.back().text.substr(1)))));
    };
    if (const Tokens own = tokenize(file.rows[row], file.syntax);
        !own.empty() && own.back().text.starts_with(';'))
        add(own);
    for (int above = row - 1; above >= std::max(row - mostCommentRows, 0); --above) {
        const Tokens tokens = tokenize(file.rows[above], file.syntax);
        if (tokens.size() != 1 || tokens[0].role != Role::comment)
            break;
        add(tokens);
    }
    return paragraph(lines.join('\n'));
}

QString explainDefinition(const Name& name) {
    if (!name.file)
        return {};
    const int row = name.file->rowOf(name.offset);
    const QString line = shortened(toQString(trimmed(name.file->rows[row])));
    if (name.file->syntax.isBasic())
        return asCode(line.toHtmlEscaped(), &Colours::text);
    if (name.file->path == assembler::builtInIncludePath)
        return paragraph(line.section(';', 1).trimmed()) + explainEntry(name);
    return commentsOf(*name.file, row) +
           aside(Explain::tr("%1, line %2")
                     .arg(QFileInfo(toQString(name.file->path)).fileName(),
                          QString::number(row + 1)));
}

QString typeOfVariable(std::string_view spelling) {
    const bool isArray = spelling.ends_with(')');
    if (spelling.find('$') != std::string_view::npos)
        return isArray ? Explain::tr("An array of strings") : Explain::tr("A string");
    if (spelling.find('%') != std::string_view::npos)
        return isArray ? Explain::tr("An array of integers") : Explain::tr("An integer");
    return isArray ? Explain::tr("An array of floating-point numbers")
                   : Explain::tr("A floating-point number");
}

/// Marks that one of the operands which `pattern` finds after the first word.
QString withOperandMarked(const QString& syntax, const QString& pattern, std::size_t operand) {
    static const QRegularExpression firstWord("^[^ (]*.");
    auto matches =
        QRegularExpression(pattern).globalMatch(syntax, firstWord.match(syntax).capturedEnd());
    for (; operand > 0 && matches.hasNext(); --operand)
        matches.next();
    if (!matches.hasNext())
        return heading(syntax);
    const QRegularExpressionMatch match = matches.next();
    return asCode(syntax.left(match.capturedStart()).toHtmlEscaped() + "<b><u>" +
                      match.captured().toHtmlEscaped() + "</u></b>" +
                      syntax.mid(match.capturedEnd()).toHtmlEscaped(),
                  &Colours::keyword);
}

QString explainBasicCall(const Call& call, const AidSettings& settings) {
    const basic::Keyword* keyword = basic::findKeyword(call.word.text);
    if (!keyword || keyword->syntax == keyword->name || call.word.is("REM"))
        return {};
    // Operands can be counted only where the first form is a plain list of them.
    static const QRegularExpression plainList(R"(^[A-Z$]+[ (][a-z0-9, ]+\)?($| \|))");
    const QString syntax = toQString(keyword->syntax);
    QString html =
        plainList.match(syntax).hasMatch()
            ? withOperandMarked(syntax, syntax.contains('|') ? "[a-z0-9]+(?=.*\\|)" : "[a-z0-9]+",
                                call.operand)
            : heading(syntax);
    html += paragraph(toQString(keyword->help));
    if (!isColourOperand(call.word, call.operand))
        return html;
    html += "<table cellspacing='1'><tr>";
    for (std::size_t index = 0; index < settings.palette.size(); ++index)
        html += swatchCell(settings.palette[index].colour, QString::number(index));
    return html + "</tr></table>";
}

}  // namespace

QString hexText(unsigned value, int digits) {
    return '#' + QString::number(value, 16).toUpper().rightJustified(digits, '0');
}

QString costOf(const LineCode& code) {
    const QString bytes =
        code.size == 1 ? Explain::tr("1 byte") : Explain::tr("%L1 bytes").arg(code.size);
    if (code.states == 0)
        return bytes;
    if (code.states == code.statesIfTaken)
        return Explain::tr("%1, %L2 states").arg(bytes).arg(code.states);
    return Explain::tr("%1, %L2 to %L3 states").arg(bytes).arg(code.states).arg(code.statesIfTaken);
}

QString explainWord(const Token& token, Syntax syntax, const AidSettings& settings) {
    if (token.role == Role::number)
        return explainNumber(token, syntax);
    if (syntax.isBasic())
        return token.role >= Role::statement && token.role <= Role::operatorWord
                   ? explainKeyword(token)
                   : QString();
    if (token.role == Role::registerName)
        return explainRegister(token, settings);
    if (token.role == Role::operatorWord) {
        for (const assembler::OperatorInfo& word : assembler::wordOperators()) {
            if (token.is(word.name))
                return heading(toQString(word.name)) + paragraph(toQString(word.help));
        }
    }
    if (!token.isOperation())
        return {};
    if (const assembler::Mnemonic* mnemonic = assembler::findMnemonic(token.text))
        return heading(toQString(assembler::syntaxOf(*mnemonic))) +
               paragraph(toQString(mnemonic->help)) + aside(timingOf(*mnemonic));
    const assembler::DirectiveInfo* info = assembler::findDirective(token.text);
    return info ? heading(syntaxOf(token, *info)) + paragraph(toQString(info->help)) : QString();
}

QString explainName(const Name& name, const AidSettings& settings) {
    const QString spelling = shortened(toQString(name.spelling));
    const QString live = settings.liveContent ? asLive(settings.liveContent(name)) : QString();
    switch (name.kind) {
    case NameKind::line: return explainDefinition(name);
    case NameKind::file: return paragraph(spelling);
    case NameKind::variable:
        return heading(spelling) + paragraph(typeOfVariable(name.spelling)) + live +
               (name.file ? aside(Explain::tr("First set in:")) : "") + explainDefinition(name);
    case NameKind::parameter:
        return heading(spelling) + paragraph(Explain::tr("Replaced in each expansion"));
    case NameKind::macro:
        return heading(spelling + " MACRO " + shortened(toQString(name.macro->parameters))) +
               explainDefinition(name);
    case NameKind::symbol: break;
    }
    if (!name.symbol)
        return explainDefinition(name);
    return heading(QString("%1 = %2 (%3)")
                       .arg(spelling, hexText(name.symbol->value),
                            QString::number(name.symbol->value))) +
           live + explainDefinition(name);
}

QString explainProblem(const Diagnostic& problem) {
    const Colours colours(QApplication::palette());
    QString html = paragraph(toQString(problem.message),
                             problem.severity == Severity::error ? colours.error : colours.warning);
    for (const DiagnosticNote& note : problem.notes)
        html += aside(Explain::tr("%1 (%2, line %3)")
                          .arg(toQString(note.message),
                               QFileInfo(toQString(note.location.file)).fileName(),
                               QString::number(note.location.line)));
    return html;
}

QString explainCode(const LineCode& code) {
    return paragraph(Explain::tr("At %1: %2").arg(hexText(code.address), costOf(code))) +
           (code.states > 0 ? aside(Explain::tr("A state takes half a microsecond, and code in RAM "
                                                "also waits for the screen."))
                            : "");
}

QString explainColour(int number, std::optional<int> colour, const AidSettings& settings) {
    QString html;
    if (colour) {
        const NamedColour& named = settings.palette[*colour];
        html = "<table><tr>" + swatchCell(named.colour, QString::number(*colour)) + "<td>&nbsp;" +
               named.name.toHtmlEscaped() + "</td></tr></table>";
    }
    if (number >= firstRegisterColour && number < firstRegisterColour + 4)
        html += paragraph(Explain::tr("Colour %1 of the four that COLORG sets")
                              .arg(number - firstRegisterColour + 1));
    return html;
}

QString explainCall(const Call& call, Syntax syntax, const Analysis* analysis,
                    const AidSettings& settings) {
    if (syntax.isBasic())
        return explainBasicCall(call, settings);
    const auto marked = [&](const QString& text) {
        return withOperandMarked(text, R"([^,\[\]]+)", call.operand);
    };
    if (analysis) {
        const std::string word = toUpper(call.word.text);
        for (const Name& name : analysis->names()) {
            if (name.macro && toUpper(name.spelling) == word)
                return marked(shortened(toQString(name.spelling + ' ' + name.macro->parameters)));
        }
    }
    if (const assembler::Mnemonic* mnemonic = assembler::findMnemonic(call.word.text)) {
        return mnemonic->form == assembler::Form::none
                   ? QString()
                   : marked(toQString(assembler::syntaxOf(*mnemonic))) +
                         paragraph(toQString(mnemonic->help));
    }
    const assembler::DirectiveInfo* info = assembler::findDirective(call.word.text);
    return info && !info->operands.empty()
               ? marked(syntaxOf(call.word, *info)) + paragraph(toQString(info->help))
               : QString();
}

}  // namespace dai::editor
