// Holds the screen driver's RST 5 functions against models of docs/reference/screen.md.
#include "common/addresses.h"
#include "tests/conformance/test_machine.h"
#include "tests/firmware/editor_model.h"
#include "tests/firmware/picture_model.h"

#include <QRandomGenerator>
#include <QTest>

using namespace dai;
using namespace dai::test;
using chips::I8080;

namespace {

enum class Function : Byte {
    mode = 0x18,
    colorg = 0x1B,
    dot = 0x1E,
    draw = 0x21,
    fill = 0x24,
    scrn = 0x27,
    startEditor = 0x2A,
    editorKey = 0x2D
};

struct Size {
    int width, height, hidden;
};
constexpr std::array<Size, 3> sizes{{{72, 65, 12}, {160, 130, 24}, {336, 256, 44}}};
constexpr Address operandAddress = 0x2000, textAddress = 0x2100;
constexpr int firstLine = 0xBFEF, rowBytes = 134;

Byte byteOf(int value) { return static_cast<Byte>(value); }

Address addressOf(int value) { return static_cast<Address>(value); }

/// All that a function must keep, but for its results.
QString describe(const I8080& cpu) {
    return QString::asprintf("AF %04X BC %04X DE %04X HL %04X", cpu.psw(), cpu.bc(), cpu.de(),
                             cpu.hl());
}

}  // namespace

class ScreenTest : public QObject {
    Q_OBJECT

    conformance::TestMachine dai_;
    machine::Machine& machine_ = dai_.machine();
    QRandomGenerator random_;

    int below(int limit) { return random_.bounded(limit); }

    I8080 randomRegisters() {
        I8080 cpu;
        cpu.setPsw(random_());
        cpu.setBc(random_());
        cpu.setDe(random_());
        cpu.setHl(random_());
        return cpu;
    }

    I8080 call(Function function, I8080 registers) {
        dai_.cpu() = registers;
        const bool returned = dai_.execute(Bytes{0xEF, static_cast<Byte>(function)}).has_value();
        return returned ? dai_.cpu() : I8080{};
    }

    void selectMode(int mode) { call(Function::mode, {.a = byteOf(mode)}); }

    int lineAddress(Size size, int y) const {
        const int lineBytes = 2 + 2 * (size.width / 8 + 2);
        const int fromTop = size.height - 1 - y;
        if (machine_.peek(sysvar::SMODE) % 2 == 0)
            return firstLine - fromTop * lineBytes;
        return fromTop < size.hidden ? machine_.peekWord(sysvar::SCE) - fromTop * lineBytes
                                     : firstLine - (fromTop - size.hidden) * lineBytes;
    }

    /// The first line that differs, or -1.
    int wrongLine(PictureModel& model, Size size) const {
        const auto& ram = machine_.state().ram;
        for (int y = 0; y < size.height; ++y) {
            const Byte* place = ram.data() + lineAddress(size, y) - 1;
            if (*place != 0x40)
                return y;
            for (const Field& field : model.line(y)) {
                place -= 2;
                if (place[1] != field.first || place[0] != field.second)
                    return y;
            }
        }
        return -1;
    }

    /// As a program's POKEs do, this makes fields that drawing never would.
    void scribble(PictureModel& model, Size size) {
        const int y = below(size.height);
        int address = lineAddress(size, y);
        for (Field& field : model.line(y)) {
            field = {below(8) == 0 ? 0 : below(256), below(4) << 4 | below(4)};
            address -= 2;
            machine_.pokeWord(addressOf(address - 1),
                              makeWord(byteOf(field.first), byteOf(field.second)));
        }
    }

    /// Now and then it is just off the screen.
    int coordinate(int near, int reach, int limit) {
        const int last = below(40) == 0 && limit != 256 ? limit : limit - 1;
        return std::clamp(near + below(2 * reach + 1) - reach, 0, last);
    }

    std::string bytesAt(int address, std::size_t count, int step) const {
        std::string bytes;
        for (; bytes.size() < count; address += step)
            bytes += static_cast<char>(machine_.peek(addressOf(address)));
        return bytes;
    }

    std::string randomText(int lines, int longest) {
        std::string text;
        for (int line = 0; line < lines; ++line) {
            for (int length = below(longest); length > 0; --length)
                text += static_cast<char>(randomCharacter());
            text += '\r';
        }
        return text + '\0';
    }

    int randomCharacter() {
        constexpr std::array odd{0x09, 0x09, 0x01, 0x0C, 0x80, 0xC1};
        return below(8) == 0 ? *(odd.begin() + below(odd.size())) : 'A' + below(26);
    }

private slots:
    void graphics_data() {
        QTest::addColumn<int>("mode");
        for (int mode = 0; mode < 12; ++mode)
            QTest::addRow("MODE %d%s", mode / 2 + 1, mode % 2 == 1 ? "A" : "") << mode;
    }

    void graphics() {
        QFETCH(int, mode);
        random_.seed(static_cast<unsigned>(mode));
        const Size size = *(sizes.begin() + mode / 4);
        const PictureModel::Palette palette{3, below(4), 1, 2};
        machine_.poke(operandAddress, Bytes(palette.begin(), palette.end()));
        call(Function::colorg, {.h = highByte(operandAddress), .l = lowByte(operandAddress)});
        selectMode(0xFF);  // So that no picture is kept.
        selectMode(mode);
        PictureModel model(size.width, size.height, mode % 4 < 2, palette);

        for (int step = 0; step < 1000; ++step) {
            constexpr std::array functions{Function::dot, Function::draw, Function::draw,
                                           Function::fill, Function::scrn};
            constexpr std::array reaches{1, 4, 12, 40, 400};
            const Function function = *(functions.begin() + below(functions.size()));
            const auto near = [&](Point point) {
                return Point{
                    coordinate(point.x, *(reaches.begin() + below(reaches.size())), size.width),
                    coordinate(point.y, *(reaches.begin() + below(reaches.size())), size.height)};
            };
            // Many shapes crowd round the archive's edge, where they meet each other.
            const Point from = near({size.width - 30, size.height - size.hidden});
            const bool twoPoints = function == Function::draw || function == Function::fill;
            const Point to = twoPoints ? near(from) : from;
            const int colour = below(3) == 0 ? 16 + below(below(4) == 0 ? 240 : 8) : below(5);

            I8080 given = randomRegisters();
            given.a = byteOf(colour);
            given.setHl(addressOf(from.x));
            given.c = byteOf(from.y);
            if (twoPoints) {
                given.setDe(addressOf(to.x));
                given.b = byteOf(to.y);
            }
            I8080 expected = given;
            expected.setCarry(1);
            if (function != Function::scrn && !model.hasColour(colour)) {
                expected.a = 2;
            } else if (std::max(from.x, to.x) >= size.width ||
                       std::max(from.y, to.y) >= size.height) {
                expected.a = 1;
            } else {
                expected.setCarry(0);
                if (function == Function::scrn) {
                    expected.a = byteOf(model.read(from));
                    expected.setDe(addressOf(size.width - 1));
                    expected.b = byteOf(size.height - 1);
                } else if (function == Function::draw) {
                    model.draw(from, to, colour);
                } else {
                    model.fill(from, to, colour);
                }
            }
            QCOMPARE(describe(call(function, given)), describe(expected));
            const int wrong = wrongLine(model, size);
            QVERIFY2(wrong < 0,
                     qPrintable(QString::asprintf("function %02X, %d,%d %d,%d %d: line %d differs",
                                                  static_cast<int>(function), from.x, from.y, to.x,
                                                  to.y, colour, wrong)));
            if (below(20) == 0)
                scribble(model, size);
        }
        for (const int next : {mode ^ 1, mode}) {
            selectMode(next);
            QCOMPARE(wrongLine(model, size), -1);
        }
    }

    void editor_data() {
        QTest::addColumn<int>("lines");
        QTest::addColumn<int>("longest");
        QTest::addColumn<int>("spare");
        QTest::newRow("empty") << 0 << 0 << 2000;
        QTest::newRow("many lines") << 40 << 30 << 2000;
        QTest::newRow("long lines") << 5 << 400 << 2000;
        QTest::newRow("nearly full") << 3 << 70 << 5;
    }

    void editor() {
        QFETCH(int, lines);
        QFETCH(int, longest);
        QFETCH(int, spare);
        random_.seed(static_cast<unsigned>(lines));
        const std::string text = randomText(lines, longest);
        const int length = static_cast<int>(text.size());
        const std::vector<int> tabStops{4, 5, 20, 70, 255};
        EditorModel model(text, addressOf(length + spare), tabStops);
        Bytes stops(tabStops.begin(), tabStops.end());
        stops.push_back(0);
        machine_.poke(operandAddress, stops);
        machine_.poke(textAddress, Bytes(text.begin(), text.end()));
        machine_.pokeWord(sysvar::TABTP, operandAddress);
        machine_.pokeWord(sysvar::EBUFR, textAddress);
        machine_.pokeWord(sysvar::EBUFN, addressOf(textAddress + length));
        machine_.pokeWord(sysvar::EBUFS, addressOf(textAddress + length + spare));
        machine_.pokeWord(sysvar::CURTY, 0);  // A cursor that leaves the characters alone.
        call(Function::startEditor, {});

        for (int burst = 0; burst < 120; ++burst) {
            const int kind = below(14);
            const int key = kind < 8    ? 0x10 + kind
                            : kind == 8 ? '\r'
                            : kind < 11 ? '\b'
                                        : randomCharacter();
            const int times = kind < 8 && below(4) == 0 ? below(kind % 4 < 2 ? 40 : 280) : 3;
            for (int press = 0; press < times; ++press) {
                I8080 registers = randomRegisters();
                registers.a = byteOf(key);
                const I8080 result = call(Function::editorKey, registers);
                registers.setCarry(model.press(key) ? 1 : 0);
                QCOMPARE(describe(result), describe(registers));
            }
            const std::size_t used = machine_.peekWord(sysvar::EBUFN) - std::size_t{textAddress};
            QCOMPARE(bytesAt(textAddress, used, 1), model.text());
            const int corner = firstLine - 8;
            int address = corner;
            for (const std::string& row : model.window()) {
                QCOMPARE(bytesAt(address, row.size(), -2), row);
                address -= rowBytes;
            }
            QCOMPARE(machine_.peekWord(sysvar::CURSOR),
                     corner - rowBytes * model.cursorRow() - 2 * model.cursorColumn());
        }
    }
};

QTEST_APPLESS_MAIN(ScreenTest)
#include "screen_test.moc"
