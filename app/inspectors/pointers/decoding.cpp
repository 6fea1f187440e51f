#include "app/inspectors/pointers/decoding.h"

#include "app/inspectors/memory/meanings.h"
#include "app/inspectors/number_text.h"
#include "assembler/instruction_text.h"
#include "basic/memory_budget.h"
#include "basic/ram.h"

namespace dai::app {
namespace {

class VariableReader {
    Q_DECLARE_TR_FUNCTIONS(VariableReader)
public:
    VariableReader(const Atlas& atlas, const SystemVariable& variable)
        : atlas_(atlas), frame_(atlas.frame()), variable_(variable),
          bytes_(atlas.peek(upTo(variable.address, variable.address + variable.size))) {}

    DecodedVariable read() {
        switch (variable_.kind) {
        case VariableKind::byte: return {hexByte(bytes_[0]), byteInWords(bytes_[0])};
        case VariableKind::word: return word();
        case VariableKind::pointer: return pointer();
        case VariableKind::code: return code();
        case VariableKind::port: return port();
        case VariableKind::bytes: break;
        }
        return {firstBytes(), bytesInWords()};
    }

private:
    [[nodiscard]] QString firstBytes() const {
        constexpr std::size_t mostShown = 4;
        return bytes_.size() <= mostShown ? hexBytes(bytes_)
                                          : hexBytes(ByteView(bytes_).first(mostShown)) + u'…';
    }

    [[nodiscard]] DecodedVariable word() const {
        const Word value = wordAt(bytes_, 0);
        if (variable_.address == sysvar::TIMER)
            return {hexWord(value), tr("%1 (%2 s)").arg(value).arg(value / 50.0, 0, 'f', 2)};
        return {hexWord(value),
                variable_.address == sysvar::HSIZE ? sizeText(value) : QString::number(value)};
    }

    [[nodiscard]] DecodedVariable pointer() const {
        const Word value = wordAt(bytes_, 0);
        if (value == 0)
            return {hexWord(value), tr("none")};
        QString words = placeName(atlas_, value);
        // The bank that such a pointer means need not be the one that is selected.
        if (atlas_.regionAt(value).area == Area::bankedRom)
            words = tr("Banked ROM");
        if (variable_.address == sysvar::STBUSE && value <= frame_.peekWord(sysvar::SCRBOT))
            words = tr("%1 free").arg(sizeText(frame_.peekWord(sysvar::SCRBOT) - value));
        if (variable_.address == sysvar::SCRBOT && value <= ramSize)
            words = tr("%1 of screen").arg(sizeText(static_cast<int>(ramSize) - value));
        if (variable_.address == sysvar::CURSOR) {
            constexpr int firstColumn = 8;
            const int below = frame_.peekWord(sysvar::LNSTR) - firstColumn - value;
            if (below >= 0 && below < 0x80)
                words = tr("%1, column %2").arg(atlas_.partAt(value).label).arg(below / 2);
        }
        return {hexWord(value), words, value};
    }

    [[nodiscard]] DecodedVariable code() const {
        // A stub is NOP, PUSH H, LHLD, PCHL.
        constexpr std::array<Byte, 3> stubStart{0x00, 0xE5, 0x2A};
        if (bytes_.size() > 5 && std::ranges::equal(ByteView(bytes_).first(3), stubStart)) {
            const Word vector = wordAt(bytes_, 3);
            const SystemVariable* named = systemVariableAt(vector);
            return {firstBytes(),
                    tr("through %1").arg(named ? fromUtf8(named->name) : hexWord(vector)),
                    frame_.peekWord(vector)};
        }
        const auto instruction = assembler::decodeInstruction(bytes_, assembler::builtInNameOf);
        return {firstBytes(), fromUtf8(instruction.text), instruction.word};
    }

    /// A port that cannot be read shows what was last written, where the machine keeps that.
    [[nodiscard]] DecodedVariable port() const {
        const machine::Devices& devices = frame_.state.devices;
        const auto volumes = [&](std::size_t first) {
            return lowByte(devices.volumes[first] | unsigned{devices.volumes[first + 1]} << 4U);
        };
        Byte value = bytes_[0];
        switch (variable_.address) {
        case sysvar::POR0: value = volumes(0); break;
        case sysvar::POR1: value = volumes(2); break;
        case sysvar::PORO: value = devices.outputLatch; break;
        case sysvar::TICMSK: value = devices.tms5501.mask(); break;
        case sysvar::TICCMD: value = devices.tms5501.command(); break;
        case sysvar::TICKOUT: value = devices.tms5501.outputs(); break;
        default:
            if (variable_.meaning.starts_with("Write:") &&
                variable_.meaning.find("Read:") == std::string_view::npos)
                return {QStringLiteral("–"), tr("cannot be read")};
        }
        return {hexByte(value), byteInWords(value)};
    }

    [[nodiscard]] QString byteInWords(Byte value) const {
        const auto either = [value](const QString& set, const QString& clear) {
            return value != 0 ? set : clear;
        };
        const auto oneOf = [value](const QStringList& choices) {
            return choices.value(value, choices.last());
        };
        switch (variable_.address) {
        case sysvar::SMODE:
            return value == basic::textMode || value < 12
                       ? "MODE " + fromUtf8(basic::modeName(value))
                       : tr("no such mode");
        case sysvar::POROM:
        case sysvar::PORO:
            return tr("bank %1, %2")
                .arg(value >> 6)
                .arg(QStringList{tr("both motors on"), tr("motor 2 on"), tr("motor 1 on"),
                                 tr("motors off")}[value >> 4 & 3]);
        case sysvar::TICIM:
        case sysvar::TICMSK: return allowedRestarts(value);
        case sysvar::POR0M:
        case sysvar::POR0: return tr("volumes %1 and %2").arg(value & 15).arg(value >> 4);
        case sysvar::POR1M:
        case sysvar::POR1: return tr("volume %1, noise %2").arg(value & 15).arg(value >> 4);
        case sysvar::RUNF: return either(tr("running"), tr("at the prompt"));
        case sysvar::CONFL: return either(tr("CONT is possible"), tr("nothing to continue"));
        case sysvar::TRAFL: return either("TRON", "TROFF");
        case sysvar::STEPF: return either(tr("stepping"), tr("not stepping"));
        case sysvar::MVECA: return either(tr("math chip"), tr("software"));
        case sysvar::CURTY: return either(tr("a character flashes"), tr("the colour flashes"));
        case sysvar::KNSCAN: return either(tr("BREAK only"), tr("all keys"));
        case sysvar::SHLK: return either(tr("lower case"), tr("capitals"));
        case sysvar::KBRFL: return either(tr("BREAK pressed"), tr("no BREAK"));
        case sysvar::INSW: return either("DINC", tr("keyboard"));
        case sysvar::OTSW:
            return oneOf({tr("screen and RS-232"), tr("screen"), tr("edit buffer"), "DOUTC"});
        case sysvar::EFSW: return oneOf({tr("screen line"), tr("a string"), tr("edit buffer")});
        case sysvar::IMPTYP: return either("INT", "FPT");
        case sysvar::CASSL: return tr("cassette %1").arg(value >> 4);
        case sysvar::GRL:
            return QString::number(value == 0 && frame_.peekWord(sysvar::GRC) != 0 ? 256 : value);
        default:
            return variable_.kind == VariableKind::port
                       ? QString::number(value, 2).rightJustified(8, '0').insert(4, ' ')
                       : QString::number(value);
        }
    }

    static QString allowedRestarts(Byte mask) {
        QStringList numbers;
        for (int restart = 0; restart < 8; ++restart) {
            if ((mask >> restart & 1) != 0)
                numbers << QString::number(restart);
        }
        return numbers.isEmpty() ? tr("none allowed") : "RST " + numbers.join(", ");
    }

    [[nodiscard]] QString bytesInWords() const {
        QStringList words;
        switch (variable_.address) {
        case sysvar::COLMT:
        case sysvar::COLMG:
            words << (variable_.address == sysvar::COLMT ? "COLORT" : "COLORG");
            for (const Byte colour : bytes_)
                words << QString::number(colour & 15);
            return words.join(' ');
        case sysvar::SCB0:
        case sysvar::SCB1:
        case sysvar::SCB2:
            return bytes_[0] == 0xFF ? tr("off") : tr("period %1").arg(wordAt(bytes_, 10));
        case sysvar::NCB: return bytes_[0] == 0xFF ? tr("off") : tr("on");
        case sysvar::DECBUF: {
            const std::size_t length = std::min<std::size_t>(bytes_[0], bytes_.size() - 1);
            return fromUtf8(basic::describe(std::string(asText(bytes_).substr(1, length))));
        }
        case sysvar::FPAC: {
            const auto as = [this](basic::Type type) {
                return fromUtf8(basic::describe(basic::readValue(bytes_, type, 0)));
            };
            return tr("FPT %1, INT %2").arg(as(basic::Type::fpt), as(basic::Type::integer));
        }
        case sysvar::IMPTAB: return implicitTypes();
        case sysvar::AFSAV:
        case sysvar::BCSAV:
        case sysvar::DESAV:
        case sysvar::HLSAV: return hexWord(makeWord(bytes_[0], bytes_[1]));
        default: return {};
        }
    }

    /// Such as `INT I-N, STR S`.
    [[nodiscard]] QString implicitTypes() const {
        const auto letters = basic::readImpState(frame_.state.ram).letters;
        QStringList runs;
        for (std::size_t first = 0, last = 0; first < letters.size(); first = ++last) {
            while (last + 1 < letters.size() && letters[last + 1] == letters[first])
                ++last;
            const auto letter = [](std::size_t index) {
                return QString(static_cast<char>('A' + index));
            };
            if (letters[first] != basic::Type::fpt)
                runs << (letters[first] == basic::Type::integer ? "INT " : "STR ") + letter(first) +
                            (last > first ? '-' + letter(last) : QString());
        }
        return runs.isEmpty() ? tr("all FPT") : runs.join(", ");
    }

    const Atlas& atlas_;
    const qt::Frame& frame_;
    const SystemVariable& variable_;
    Bytes bytes_;
};

}  // namespace

DecodedVariable decodeVariable(const Atlas& atlas, const SystemVariable& variable) {
    return VariableReader(atlas, variable).read();
}

}  // namespace dai::app
