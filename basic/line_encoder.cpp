#include "basic/line_encoder.h"

#include "basic/statement_encoder.h"
#include "common/strings.h"

namespace dai::basic {
namespace {

constexpr std::size_t largestSymbolOffset = 0x3FFF;

EncodedLine encode(LineScanner& in, EncoderState& state) {
    EncodedLine& line = in.result();
    try {
        if (isDigit(in.next()))
            line.number = in.lineNumber(ReferenceKind::lineNumber);
        in.skipBlanks();
        line.body = in.position();
        if (!in.atLineEnd())
            StatementEncoder(in, state).statements();
    } catch (const EntryFault& fault) {
        line.fault = fault;
        if (!line.statements.empty())
            line.fault->statementBegin = line.statements.back().extent.begin;
    }
    return std::move(line);
}

}  // namespace

std::string_view messageOf(EntryError error) {
    switch (error) {
    case EntryError::syntax: return "SYNTAX ERROR";
    case EntryError::typeMismatch: return "TYPE MISMATCH";
    case EntryError::commandInvalid: return "COMMAND INVALID ";
    case EntryError::subscript: return "SUBSCRIPT ERROR";
    case EntryError::numberOutOfRange: return "NUMBER OUT OF RANGE";
    case EntryError::lineNumberOutOfRange: return "LINE NUMBER OUT OF RANGE";
    case EntryError::overflow: return "OVERFLOW";
    case EntryError::lineTooComplex: return "LINE TOO COMPLEX";
    case EntryError::outOfMemory: return "OUT OF MEMORY";
    case EntryError::unknownLabel: break;
    }
    return {};
}

const Symbol* EncoderState::enter(const Symbol& wanted) {
    std::string key = wanted.displayName();
    if (const auto found = indexByName_.find(key); found != indexByName_.end())
        return &symbols_[found->second];

    symbols_.push_back(wanted);
    symbols_.back().offset =
        tableSize(std::span(symbols_).first(symbols_.size() - 1)) + wanted.name.size();
    if (symbols_.back().offset > largestSymbolOffset || tableSize(symbols_) > symbolRoom) {
        symbols_.pop_back();
        return nullptr;
    }
    indexByName_.emplace(std::move(key), symbols_.size() - 1);
    return &symbols_.back();
}

void EncoderState::keepSymbols(std::size_t count) {
    for (; symbols_.size() > count; symbols_.pop_back())
        indexByName_.erase(symbols_.back().displayName());
}

EncodedLine encodeTypedLine(std::string_view text, EncoderState& state) {
    LineScanner in(text, nullptr);
    return encode(in, state);
}

EncodedLine encodeSourceLine(std::string_view text, EncoderState& state,
                             const LabelLookup& labels) {
    LineScanner in(text, &labels);
    return encode(in, state);
}

void appendLine(Bytes& code, LineNumber number, ByteView statements) {
    code.push_back(static_cast<Byte>(statements.size() + lineHeaderSize - 1));
    code.push_back(highByte(number));
    code.push_back(lowByte(number));
    code.insert(code.end(), statements.begin(), statements.end());
}

}  // namespace dai::basic
