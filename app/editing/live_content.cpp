#include "app/editing/live_content.h"

#include "app/workbench.h"
#include "assembler/dai_include.h"
#include "basic/ram.h"
#include "editor/explanations.h"
#include "emulator/qt/emulator.h"

#include <QCoreApplication>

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

QString memoryContent(const assembler::Symbol& symbol, const qt::Frame& frame) {
    int size = symbol.kind == assembler::SymbolKind::label ? shownBytes : 2;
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
    if (size == 1)
        return LiveContent::tr("There now: %1 (%2)").arg(bytes.first(), byte);
    return LiveContent::tr("There now: %1 (byte %2, word %3)")
        .arg(bytes.join(' '), byte, editor::hexText(frame.peekWord(symbol.value)));
}

}  // namespace

QString liveContentOf(const editor::Name& name, const Workbench& workbench) {
    const qt::Frame& frame = *workbench.emulator.frame();
    if (name.kind == editor::NameKind::variable)
        return variableContent(name.spelling, frame.state.ram);
    return name.symbol ? memoryContent(*name.symbol, frame) : QString();
}

}  // namespace dai::app
