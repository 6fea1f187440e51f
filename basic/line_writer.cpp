#include "basic/line_writer.h"

#include "basic/characters.h"
#include "basic/memory_budget.h"
#include "basic/number_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

namespace dai::basic {
namespace {

class LineWriter {
public:
    LineWriter(const ImpState& imp, Spelling spelling) : imp_(imp), spelling_(spelling) {}

    std::string write(const DecodedLine& line) {
        std::string_view separator;
        for (const Statement& each : line.statements) {
            out_ += separator;
            writeStatement(each);
            separator = each.form->token == Token::ifThen ? "" : ":";
        }
        if (line.damaged)
            out_.append(separator).append("???");
        return std::move(out_);
    }

private:
    void writeStatement(const Statement& statement) {
        const StatementForm& form = *statement.form;
        if (form.token == Token::imp)
            return;
        const bool isEdit = form.token >= Token::edit && form.token <= Token::editRange;
        out_ += isEdit ? "LIST" : form.keyword.name;
        if (!form.keyword.name.empty() && !form.operands.empty())
            out_ += ' ';
        for (const Node& part : statement.parts)
            writeNode(part);
        if (spelling_ != Spelling::listed && form.token != Token::ifThen)
            dropFinalBlank(statement);
    }

    /// LIST's blank after `PRINT` or `OFF` means nothing, unlike one at the end of a text.
    void dropFinalBlank(const Statement& statement) {
        const bool endsInText = !statement.parts.empty() &&
                                statement.parts.back().kind == NodeKind::text &&
                                !statement.parts.back().text.empty();
        if (!endsInText && out_.ends_with(' '))
            out_.pop_back();
    }

    void writeNode(const Node& node) {
        switch (node.kind) {
        case NodeKind::mark: out_ += node.text; break;
        case NodeKind::text: return writeText(node.text);
        case NodeKind::lineNumber: out_ += node.value != 0 ? std::to_string(node.value) : ""; break;
        case NodeKind::mode: out_ += modeName(static_cast<Byte>(node.value)); break;
        case NodeKind::number: out_ += literal(node); break;
        case NodeKind::string: return writeString(node);
        case NodeKind::operation: return writeOperation(node);
        case NodeKind::variable: writeName(*node.symbol); return writeArguments(node);
        case NodeKind::call: out_ += node.name(); return writeArguments(node);
        }
    }

    void writeName(const Symbol& symbol) {
        out_ += spelling_ == Spelling::listed ? symbol.name : escaped(symbol.name);
        // A string that is first named without its `$` gets a larger entry.
        const bool keepsDollar = spelling_ != Spelling::listed && symbol.type == Type::string &&
                                 symbol.valueSize == 2 && !symbol.isArray;
        if (keepsDollar || symbol.type != imp_.of(symbol.name.front()))
            out_ += suffixOf(symbol.type);
    }

    void writeArguments(const Node& node) {
        for (const Node& child : node.children) {
            out_ += &child == node.children.data() ? '(' : ',';
            writeNode(child);
        }
        if (!node.children.empty())
            out_ += ')';
    }

    void writeOperation(const Node& node) {
        if (node.code == code::parentheses)
            return writeArguments(node);
        if (node.children.size() == 2)
            writeNode(node.children.front());
        if (const Operator* op = findOperator(node.code)) {
            const std::string_view gap = op->isWord() ? " " : "";
            out_.append(gap).append(op->keyword.name).append(gap);
        }
        writeNode(node.children.back());
    }

    [[nodiscard]] std::string literal(const Node& node) const {
        const auto whole = static_cast<Int>(node.value);
        if (node.code == code::hexLiteral)
            return "#" + toHexText(whole);
        if (node.code == code::intLiteral)
            return std::to_string(whole);

        const Fpt real{node.value};
        if (spelling_ != Spelling::listed) {
            if (std::string exact = exactText(real); !exact.empty())
                return exact;
        }
        if (spelling_ == Spelling::source)
            return fmt::format("{}{:08X}}}", fptEscape, real.bits);
        const std::string shown = toText(real);
        return shown.substr(shown.starts_with(' ') ? 1 : 0);
    }

    /// Blanks at the start would be dropped by the encoder, and those at the end by many editors.
    void writeText(std::string_view text) {
        std::string written = spelling_ == Spelling::source ? escaped(text) : std::string(text);
        if (spelling_ == Spelling::typed)
            std::ranges::replace_if(written, std::not_fn(isPrintable), '?');
        if (spelling_ == Spelling::source && written.starts_with(' '))
            written.replace(0, 1, escapeOf(' '));
        if (spelling_ == Spelling::source && written.ends_with(' ') && out_.ends_with("DATA "))
            written.replace(written.size() - 1, 1, escapeOf(' '));
        out_ += written;
    }

    void writeString(const Node& node) {
        if (node.code == code::bareString && (node.text.empty() || spelling_ == Spelling::listed))
            out_ += node.text;
        else if (spelling_ == Spelling::typed && !node.text.empty())
            writeTypedString(node.text);
        else if (spelling_ == Spelling::source)
            out_ += '"' + escaped(node.text, "\"") + '"';
        else
            out_.append("\"").append(node.text).append("\"");
    }

    /// It begins with a quote, since that is how INPUT knows a prompt.
    void writeTypedString(std::string_view text) {
        bool open = true;
        out_ += '"';
        for (const char c : text) {
            const bool typable = isPrintable(c) && c != '"';
            if (typable != open)
                out_ += open ? "\"" : "+\"";
            open = typable;
            out_ += typable ? std::string(1, c) : fmt::format("+CHR$({})", static_cast<Byte>(c));
        }
        out_ += open ? "\"" : "";
    }

    const ImpState& imp_;
    Spelling spelling_;
    std::string out_;
};

}  // namespace

std::string writeStatements(const DecodedLine& line, const ImpState& imp, Spelling spelling) {
    return LineWriter(imp, spelling).write(line);
}

}  // namespace dai::basic
