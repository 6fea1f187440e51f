#include "app/editing/live_content.h"

#include "app/workbench.h"
#include "assembler/dai_include.h"
#include "basic/ram.h"
#include "editor/explanations.h"
#include "emulator/qt/emulator.h"

#include <QCoreApplication>

#include <map>

namespace dai::app {
namespace {

constexpr std::size_t shownElements = 8;
constexpr int shownBytes = 8;

struct LiveContent {
    Q_DECLARE_TR_FUNCTIONS(LiveContent)
};

QString variableContent(const std::string& spelling, ByteView ram) {
    for (const basic::Variable& variable : basic::readVariables(ram)) {
        if (variable.symbol.displayName() != spelling)
            continue;
        if (variable.value)
            return LiveContent::tr("Now %1").arg(
                editor::toQString(basic::describe(*variable.value)));
        if (!variable.array)
            return LiveContent::tr("Not dimensioned now");
        const basic::Array& array = *variable.array;
        QStringList bounds;
        QStringList elements;
        for (const int bound : array.bounds)
            bounds << QString::number(bound);
        for (std::size_t index = 0; index < std::min(array.count, shownElements); ++index)
            elements << editor::toQString(basic::describe(
                basic::readValue(ram, variable.symbol.type, array.addressOf(index))));
        if (array.count > shownElements)
            elements << QString(u'…');
        return LiveContent::tr("Now (%1): %2").arg(bounds.join(','), elements.join(", "));
    }
    return {};
}

/// A label of data stands for no more than its own line makes.
int sizeAtLabel(const editor::Name& label) {
    const editor::LineCode code =
        label.file ? label.file->code[label.file->rowOf(label.offset)] : editor::LineCode{};
    return code.size > 0 && code.states == 0 ? std::min(code.size, shownBytes) : shownBytes;
}

QString memoryContent(const editor::Name& name, const qt::Frame& frame) {
    const assembler::Symbol& symbol = *name.symbol;
    int size = symbol.kind == assembler::SymbolKind::label ? sizeAtLabel(name) : 2;
    if (symbol.kind == assembler::SymbolKind::predefined) {
        const auto names = assembler::builtInNames();
        const auto builtIn = std::ranges::find(names, symbol.name, &assembler::BuiltInName::name);
        if (builtIn == names.end() || builtIn->kind != assembler::BuiltInName::Kind::variable)
            return {};
        size = std::min(builtIn->size, shownBytes);
    }
    QStringList bytes;
    for (int offset = 0; offset < size; ++offset)
        bytes << editor::hexText(frame.peek(static_cast<Address>(symbol.value + offset)), 2).mid(1);
    const QString byte = QString::number(frame.peek(symbol.value));
    const QString content =
        size == 1 ? QString("%1 (%2)").arg(bytes.first(), byte)
                  : LiveContent::tr("%1 (byte %2, word %3)")
                        .arg(bytes.join(' '), byte, editor::hexText(frame.peekWord(symbol.value)));
    const bool mayBeACount = symbol.kind == assembler::SymbolKind::constant ||
                             symbol.kind == assembler::SymbolKind::variable;
    return mayBeACount ? LiveContent::tr("As an address, there now: %1").arg(content)
                       : LiveContent::tr("There now: %1").arg(content);
}

}  // namespace

QString liveContentOf(const editor::Name& name, const Workbench& workbench) {
    const qt::Frame& frame = *workbench.emulator.frame();
    if (name.kind == editor::NameKind::variable)
        return variableContent(name.spelling, frame.state.ram);
    return name.symbol ? memoryContent(name, frame) : QString();
}

QString liveRegisterOf(std::string_view name, const Workbench& workbench) {
    const qt::Frame& frame = *workbench.emulator.frame();
    if (!frame.paused())
        return {};
    const auto& cpu = frame.state.cpu;
    const auto byte = [](const char* caption, Byte value) {
        return QString("%1 = %2 (%3)")
            .arg(caption, editor::hexText(value, 2), QString::number(value));
    };
    const auto word = [](const char* caption, Word value) {
        return QString("%1 = %2").arg(caption, editor::hexText(value));
    };
    const std::map<std::string_view, QStringList> contents{
        {"A", {byte("A", cpu.a)}},
        {"B", {byte("B", cpu.b), word("BC", cpu.bc())}},
        {"C", {byte("C", cpu.c)}},
        {"D", {byte("D", cpu.d), word("DE", cpu.de())}},
        {"E", {byte("E", cpu.e)}},
        {"H", {byte("H", cpu.h), word("HL", cpu.hl())}},
        {"L", {byte("L", cpu.l)}},
        {"M", {byte("M", frame.peek(cpu.hl())), word("HL", cpu.hl())}},
        {"SP", {word("SP", cpu.sp)}},
        {"PSW", {word("PSW", cpu.psw())}}};
    return LiveContent::tr("Now %1").arg(contents.at(name).join(", "));
}

}  // namespace dai::app
