#include "basic/prompt.h"

#include "basic/lister.h"

namespace dai::basic {
namespace {

constexpr std::size_t longestErrorText = 121;

Bytes errorLine(std::string_view typed, const EncodedLine& line) {
    std::string text(typed);
    if (line.fault->mark)
        text.insert(*line.fault->mark, "?");
    text = text.substr(line.body, longestErrorText);
    text.insert(0, {static_cast<char>(Token::errorLine), static_cast<char>(text.size())});
    return {text.begin(), text.end()};
}

}  // namespace

Reply Prompt::enter(std::string_view typed) {
    typed = typed.substr(0, longestTypedLine);
    state_.symbolRoom = room_ - std::min(room_, codeSize_);
    EncodedLine line = encodeTypedLine(typed, state_);

    Reply reply;
    const auto report = [&reply](EntryError error) {
        reply.error = error;
        reply.printed.emplace_back(messageOf(error));
    };
    if (line.fault && line.number) {
        line.code = errorLine(typed, line);
        reply.printed.push_back(listLine({*line.number, 0, line.code}, {}, state_.imp));
    }
    if (line.fault)
        report(line.fault->error);
    if (line.number && !store(*line.number, line.code))
        report(EntryError::outOfMemory);
    if (!line.number && !line.fault)
        reply.command = std::move(line.code);
    return reply;
}

bool Prompt::store(LineNumber number, const Bytes& statements) {
    if (const auto older = lines_.extract(number))
        codeSize_ -= lineHeaderSize + older.mapped().size();
    if (statements.empty())
        return true;
    const std::size_t grown = codeSize_ + lineHeaderSize + statements.size();
    if (grown + tableSize(state_.symbols()) > room_)
        return false;
    lines_[number] = statements;
    codeSize_ = grown;
    return true;
}

void Prompt::erase() {
    lines_.clear();
    codeSize_ = 1;
    state_.keepSymbols(0);
}

Image Prompt::image() const {
    Image image{{}, writeSymbols(state_.symbols())};
    for (const auto& [number, statements] : lines_)
        appendLine(image.code, number, statements);
    image.code.push_back(0);
    return image;
}

}  // namespace dai::basic
