#include "app/inspectors/memory/meanings.h"

#include "app/inspectors/number_text.h"
#include "app/inspectors/pointers/decoding.h"
#include "assembler/instruction_text.h"
#include "basic/characters.h"
#include "basic/decoder.h"
#include "basic/lister.h"
#include "basic/memory_budget.h"
#include "basic/ram.h"
#include "common/strings.h"

namespace dai::app {
namespace {

MemoryRange justAt(unsigned address) { return upTo(address, address + 1); }

class Explainer {
    Q_DECLARE_TR_FUNCTIONS(Explainer)
public:
    Explainer(const Atlas& atlas, Address address)
        : atlas_(atlas), frame_(atlas.frame()), ram_(frame_.state.ram), address_(address),
          area_(atlas.regionAt(address).area), part_(atlas.partAt(address)),
          at_(basic::readPointers(ram_)), meaning_{nameOf(area_, atlas.bank()), part_.label,
                                                   purposeOf(area_)} {}

    Meaning explain() {
        switch (area_) {
        case Area::vectors:
        case Area::system:
        case Area::ports: systemVariable(); break;
        case Area::heap: heapBlock(); break;
        case Area::program: programLine(); break;
        case Area::symbols: symbolEntry(); break;
        case Area::screen: displayLine(); break;
        case Area::fixedRom:
        case Area::bankedRom: entryPoint(); break;
        case Area::code:
        case Area::stack: assemblyLine(); break;
        default: break;
        }
        return meaning_;
    }

private:
    void systemVariable() {
        const SystemVariable* variable = systemVariableAt(address_);
        if (!variable)
            return;
        const DecodedVariable decoded = decodeVariable(atlas_, *variable);
        meaning_ = {fromUtf8(variable->name), decoded.value, fromUtf8(variable->meaning)};
        if (!decoded.words.isEmpty())
            meaning_.role += QStringLiteral(" (%1)").arg(decoded.words);
        if (decoded.target)
            meaning_.target = justAt(*decoded.target);
    }

    void entryPoint() {
        for (const EntryPoint& entry : entryPoints()) {
            if (entry.address == address_ && !part_.vacant && fromUtf8(entry.name) == part_.label)
                meaning_.detail = fromUtf8(entry.meaning);
        }
    }

    void assemblyLine() {
        const auto found = assembledAt(atlas_.programs(), address_);
        if (!found)
            return;
        const assembler::MappedLine& line = *found->line;
        const auto& file = found->assembly->files[static_cast<std::size_t>(line.file)];
        meaning_.place = tr("%1, line %2").arg(fromUtf8(file.path).section('/', -1)).arg(line.line);
        meaning_.role = line.content == assembler::Content::gap ? tr("workspace") : tr("data");
        meaning_.detail =
            fromUtf8(file.text).section('\n', line.line - 1, line.line - 1).simplified();
        if (line.content != assembler::Content::instruction)
            return;
        const auto instruction = assembler::decodeInstruction(
            atlas_.peek(upTo(line.address, std::min(line.address + 3, addressCount))));
        meaning_.role = fromUtf8(instruction.text);
        if (meaning_.detail.contains(meaning_.role, Qt::CaseInsensitive))
            meaning_.role.clear();
        if (instruction.word)
            meaning_.target = justAt(*instruction.word);
    }

    void value(basic::Type type, Address address, const QString& name) {
        meaning_.detail =
            name + " = " + fromUtf8(basic::describe(basic::readValue(ram_, type, address)));
        if (const Word pointer = frame_.peekWord(address); type == basic::Type::string && pointer)
            meaning_.target = justAt(pointer);
    }

    void heapBlock() {
        const int offset = address_ - part_.range.first;
        if (part_.label.isEmpty()) {
            meaning_.role = address_ + 2 >= at_.program ? tr("end mark") : tr("in no block");
            return;
        }
        const QString body = sizeText(sizeOf(part_.range) - 2);
        meaning_.place = tr("Heap, %1").arg(part_.label);
        meaning_.role = offset < 2 ? tr("header of a block of %1").arg(body) : body;
        if (part_.vacant)
            return;
        if (part_.label.endsWith("()")) {
            for (const basic::Variable& variable : basic::readVariables(ram_)) {
                if (variable.array && contains(part_.range, variable.array->firstElement))
                    arrayElement(variable);
            }
        } else if (part_.label.contains('$')) {
            const ByteView text = ram_.first(part_.range.last + 1U).subspan(part_.range.first);
            const std::string characters(
                asText(text.subspan(std::min<std::size_t>(2, text.size()))));
            meaning_.detail = part_.label + " = " + fromUtf8(basic::describe(characters));
            if (offset >= 2)
                meaning_.role = tr("character %1, counted from 0").arg(offset - 2);
        }
    }

    static QString withSubscripts(const basic::Symbol& symbol, const std::vector<int>& subscripts) {
        QStringList numbers;
        for (const int subscript : subscripts)
            numbers << QString::number(subscript);
        return fromUtf8(symbol.displayName()).chopped(1) + numbers.join(',') + ')';
    }

    void arrayElement(const basic::Variable& variable) {
        const basic::Array& array = *variable.array;
        meaning_.detail = "DIM " + withSubscripts(variable.symbol, array.bounds);
        if (address_ < array.firstElement) {
            if (address_ >= part_.range.first + 2)
                meaning_.role = tr("dimensions and bounds");
            return;
        }
        const auto element =
            static_cast<std::size_t>(address_ - array.firstElement) / array.elementSize;
        if (element >= array.count)
            return;
        meaning_.role = tr("element");
        value(variable.symbol.type, array.addressOf(element),
              withSubscripts(variable.symbol, array.subscriptsOf(element)));
    }

    void symbolEntry() {
        meaning_.role = address_ + 1 == at_.free ? tr("end mark") : tr("in no entry");
        for (const basic::Variable& variable : basic::readVariables(ram_)) {
            const basic::Symbol& symbol = variable.symbol;
            const MemoryRange entry = entryOf(symbol, at_.symbols);
            if (!contains(entry, address_))
                continue;
            const bool points = symbol.isArray || symbol.type == basic::Type::string;
            const QString name = fromUtf8(symbol.displayName());
            meaning_.place = tr("Symbol %1").arg(name);
            meaning_.role = address_ == entry.first            ? tr("kind and length of the name")
                            : address_ + 1 < variable.address  ? tr("name")
                            : address_ + 1 == variable.address ? tr("kind and size of the value")
                            : points                           ? tr("pointer into the heap")
                                                               : tr("value");
            if (!symbol.isArray) {
                value(symbol.type, variable.address, name);
            } else if (variable.array) {
                meaning_.detail = "DIM " + withSubscripts(symbol, variable.array->bounds);
                meaning_.target = justAt(frame_.peekWord(variable.address));
            } else {
                meaning_.detail = tr("No DIM has made it yet.");
            }
        }
    }

    void programLine() {
        meaning_.role = address_ + 1 == at_.symbols ? tr("end mark") : tr("in no line");
        if (at_.program + 1 == at_.symbols)
            meaning_.detail = tr("Run a BASIC program, and its byte code appears here.");
        std::vector<basic::Symbol> symbols;
        for (const basic::Variable& variable : basic::readVariables(ram_))
            symbols.push_back(variable.symbol);
        for (const basic::StoredLine& line : basic::storedLines(programBytes(frame_))) {
            const std::size_t offset = std::size_t{address_} - at_.program - line.offset;
            if (offset >= basic::lineHeaderSize + line.statements.size())
                continue;
            const std::string listed = basic::listLine(line, symbols, basic::readImpState(ram_));
            meaning_.place = tr("Line %1").arg(line.number);
            meaning_.detail = fromUtf8(basic::escaped(listed)).simplified().section(' ', 1);
            if (offset == 0)
                meaning_.role = tr("length of the line");
            else if (offset < basic::lineHeaderSize)
                meaning_.role = tr("line number");
            else
                byteCode(basic::decodeLine(line.statements, symbols),
                         offset - basic::lineHeaderSize);
        }
    }

    void byteCode(const basic::DecodedLine& line, std::size_t offset) {
        meaning_.role = tr("damaged code");
        for (const basic::Statement& statement : line.statements) {
            if (statement.offset > offset)
                break;
            const QString word = statement.form->token == basic::Token::assign
                                     ? QStringLiteral("LET")
                                     : fromUtf8(statement.form->keyword.name);
            if (statement.offset == offset)
                meaning_.role = tr("the statement %1").arg(word);
            else if (!line.damaged)
                meaning_.role = tr("a count, type or separator of %1").arg(word);
            for (const basic::Node& node : statement.parts)
                operand(node, offset);
        }
    }

    void operand(const basic::Node& node, std::size_t offset) {
        const auto is = [&](std::size_t size, const QString& role) {
            const bool holds = offset >= node.offset && offset < node.offset + size;
            if (holds)
                meaning_.role = role;
            return holds;
        };
        using enum basic::NodeKind;
        switch (node.kind) {
        case mark: break;
        case text: is(node.text.size() + 1, tr("text")); break;
        case string: is(node.text.size() + 2, tr("a string")); break;
        case mode: is(1, tr("mode %1").arg(fromUtf8(basic::modeName(lowByte(node.value))))); break;
        case call: is(2, tr("the function %1").arg(fromUtf8(node.name()))); break;
        case lineNumber:
            if (is(2, tr("the line number %1").arg(node.value)))
                meaning_.target = bytesOfLine(frame_, node.value);
            break;
        case number:
            is(5,
               node.code == basic::code::fptLiteral
                   ? tr("the FPT number %1").arg(fromUtf8(basic::describe(basic::Fpt{node.value})))
                   : tr("the INT number %1").arg(static_cast<basic::Int>(node.value)));
            break;
        case variable:
            if (node.symbol &&
                is(2, tr("the variable %1").arg(fromUtf8(node.symbol->displayName()))))
                meaning_.target = entryOf(*node.symbol, at_.symbols);
            break;
        case operation:
            is(1, node.code == basic::code::parentheses ? tr("parentheses")
                  : node.code == basic::code::fptToInt  ? tr("FPT to INT")
                  : node.code == basic::code::intToFpt
                      ? tr("INT to FPT")
                      : tr("the operator %1").arg(fromUtf8(node.name())));
            break;
        }
        for (const basic::Node& child : node.children)
            operand(child, offset);
    }

    void displayLine() {
        for (const machine::DisplayLine& line : machine::displayList(frame_.state.ram)) {
            const int offset = line.address - address_;
            if (offset < 0 || offset >= line.size())
                continue;
            const int field = offset / 2 - 1;
            meaning_.place = tr("Screen, %1").arg(part_.label);
            meaning_.role = offset == 0       ? tr("mode byte")
                            : offset == 1     ? tr("colour byte")
                            : offset % 2 == 1 ? tr("second byte of field %1").arg(field)
                            : line.text()     ? tr("character of field %1").arg(field)
                                              : tr("first byte of field %1").arg(field);
            meaning_.detail = tr("Scan lines %1 to %2, in %3 colours.")
                                  .arg(line.top)
                                  .arg(line.top + line.height() - 1)
                                  .arg(line.sixteenColours() ? 16 : 4);
            return;
        }
    }

    const Atlas& atlas_;
    const qt::Frame& frame_;
    ByteView ram_;
    Address address_;
    Area area_;
    const Part& part_;
    basic::MemoryPointers at_;
    Meaning meaning_;
};

}  // namespace

QString Meaning::text() const {
    return place + (role.isEmpty() ? role : ": " + role) +
           (detail.isEmpty() ? detail : QStringLiteral("  ·  ") + detail);
}

Meaning meaningAt(const Atlas& atlas, Address address) {
    return Explainer(atlas, address).explain();
}

const SystemVariable* systemVariableAt(Address address) {
    const SystemVariable* found = nullptr;
    for (const SystemVariable& variable : systemVariables()) {
        if (address >= variable.address && address < variable.address + variable.size)
            found = &variable;
    }
    return found;
}

QString placeName(const Atlas& atlas, Address address) {
    const Area area = atlas.regionAt(address).area;
    const QString name = nameOf(area, atlas.bank());
    const QString& label = atlas.partAt(address).label;
    if (label.isEmpty())
        return name;
    return area == Area::program ? Explainer::tr("Line %1").arg(label) : name + ": " + label;
}

}  // namespace dai::app
