#include "app/inspectors/devices/ports.h"

#include "emulator/qt/frame.h"

#include <QCoreApplication>

namespace dai::app {
namespace {

struct Ports {
    Q_DECLARE_TR_FUNCTIONS(Ports)
};

constexpr Byte allBits = 0xFF;

constexpr auto inputBits = QT_TRANSLATE_NOOP(
    "Ports", "||page signal|RS-232 ready|button 1|button 2|random bit|tape input");
constexpr auto latchBits =
    QT_TRANSLATE_NOOP("Ports", "tape output, and paddle number|paddle number|paddle number|paddle "
                               "gates counter 0|motor 1 off|motor 2 off|ROM bank|ROM bank");
constexpr auto dceDataBits = "A0|A1|A2|A3|A4|A5|A6|A7";
constexpr auto dceAddressBits = QT_TRANSLATE_NOOP(
    "Ports",
    "B0, register|B1, register|B2, register|B3, register|B4, card|B5, card|B6, card|B7, card");
constexpr auto dceControlBits = QT_TRANSLATE_NOOP(
    "Ports", "C0, bus enable|C1, write strobe when 0|C2, read strobe when 0|C3|C4|C5|C6|C7");
constexpr auto dceDirectionBits = QT_TRANSLATE_NOOP(
    "Ports", "C0-C3 are inputs|B is an input|handshake mode|C4-C7 are inputs|A is an "
             "input|handshake mode|handshake mode|sets directions");
constexpr auto statusBits =
    QT_TRANSLATE_NOOP("Ports", "framing error|overrun|line high|byte received|free to send|request "
                               "waiting|data bit seen|start bit seen");
constexpr auto commandBits =
    QT_TRANSLATE_NOOP("Ports", "reset|send a break|RST 7 from the frame|interrupts the CPU");
constexpr auto maskBits = "RST 0|RST 1|RST 2|RST 3|RST 4|RST 5|RST 6|RST 7";
constexpr auto scanBits =
    QT_TRANSLATE_NOOP("Ports", "line 0|line 1|line 2|line 3|line 4|line 5|line 6|line 7");
constexpr auto volume01Bits = QT_TRANSLATE_NOOP(
    "Ports", "channel 0|channel 0|channel 0|channel 0|channel 1|channel 1|channel 1|channel 1");
constexpr auto volume2NBits =
    QT_TRANSLATE_NOOP("Ports", "channel 2|channel 2|channel 2|channel 2|noise|noise|noise|noise");
constexpr auto mathBits =
    QT_TRANSLATE_NOOP("Ports", "carry|overflow|underflow|error code|error code|zero|negative|busy");

/// A port whose meaning is the names of those of the `told` bits that are 1.
PortReading flagPort(Address address, const QString& name, Byte value, Byte outputs,
                     const char* bitNames, Byte told = allBits) {
    PortReading port{address, name, value, outputs, {}, bitNames};
    QStringList names;
    for (int bit = 0; bit < 8; ++bit) {
        if (((value & told) >> bit & 1) != 0)
            names << port.bitName(bit);
    }
    names.removeAll(QString());
    port.meaning = names.join(", ");
    return port;
}

QString latchWords(const machine::Devices& devices) {
    constexpr unsigned paddleGate = 0x08, paddleNumber = 0x07, firstMotorOff = 0x10;
    QStringList words{Ports::tr("ROM bank %1").arg(devices.romBank())};
    for (unsigned deck = 0; deck < machine::deckCount; ++deck) {
        if ((devices.outputLatch & firstMotorOff << deck) == 0)
            words << Ports::tr("motor %1 on").arg(deck + 1);
    }
    if ((devices.outputLatch & paddleGate) != 0)
        words << Ports::tr("paddle %1").arg(devices.outputLatch & paddleNumber);
    return words.size() > 1 ? words.join(", ") : words.front() + Ports::tr(", motors off");
}

/// In the words of INP and OUT, unless the lines are being used otherwise, as at start-up.
QString dceControlWords(Byte lines, Byte outputs) {
    if (outputs == 0)
        return Ports::tr("input");
    switch (lines) {
    case 0xFE: return Ports::tr("bus idle");
    case 0xFF: return Ports::tr("bus enabled");
    case 0xFD: return Ports::tr("bus enabled, writing");
    case 0xFB: return Ports::tr("bus enabled, reading");
    case 0: return Ports::tr("all low");
    default:
        return Ports::tr("high: %1")
            .arg(flagPort(0, {}, lines, outputs, "C0|C1|C2|C3|C4|C5|C6|C7").meaning);
    }
}

std::vector<PortReading> dcePorts(const chips::I8255& chip) {
    const Byte data = chip.read(0), address = chip.read(1), control = chip.read(2);
    const QString input = Ports::tr("input");
    return {{sysvar::GICA, Ports::tr("DCE A"), data, chip.outputLines(0),
             chip.outputLines(0) == 0 ? input : Ports::tr("data %1").arg(data), dceDataBits},
            {sysvar::GICB, Ports::tr("DCE B"), address, chip.outputLines(1),
             chip.outputLines(1) == 0
                 ? input
                 : Ports::tr("card %1, register %2").arg(address / 16).arg(address % 16),
             dceAddressBits},
            {sysvar::GICC, Ports::tr("DCE C"), control, chip.outputLines(2),
             dceControlWords(control, chip.outputLines(2)), dceControlBits}};
}

QString directionWords(const chips::I8255& chip) {
    QStringList outputs;
    if (chip.outputLines(0) != 0)
        outputs << "A";
    if (chip.outputLines(1) != 0)
        outputs << "B";
    if (const Byte lines = chip.outputLines(2); lines != 0)
        outputs << (lines == allBits ? "C" : lines % 16 != 0 ? "C0-C3" : "C4-C7");
    return outputs.isEmpty() ? Ports::tr("all inputs")
                             : Ports::tr("outputs: %1").arg(outputs.join(", "));
}

PortReading counterPort(unsigned number, const chips::Counter& counter) {
    const auto mode = static_cast<int>(counter.mode());
    return {static_cast<Address>(sysvar::SND0 + 2 * number), Ports::tr("Counter %1").arg(number),
            counter.count(), 0,
            counter.ticksToEvent() == never
                ? Ports::tr("mode %1, at rest").arg(mode)
                : Ports::tr("mode %1, from %2").arg(mode).arg(counter.writtenCount())};
}

}  // namespace

QString PortReading::bitName(int bit) const { return Ports::tr(bitNames).section('|', bit, bit); }

std::vector<PortReading> portsOf(const qt::Frame& frame) {
    // The page signal, the random bit and the tape's signal change too fast to be read as words.
    constexpr Byte steadyInputs = 0x38, steadyStatus = 0x1B;
    const machine::Devices& devices = frame.state.devices;
    const chips::Tms5501& tms = devices.tms5501;
    const auto& volumes = devices.volumes;

    std::vector<PortReading> ports{flagPort(sysvar::PORI, Ports::tr("Inputs"),
                                            frame.peek(sysvar::PORI), 0, inputBits, steadyInputs),
                                   {sysvar::PORO, Ports::tr("Outputs"), devices.outputLatch,
                                    allBits, latchWords(devices), latchBits}};
    std::ranges::copy(dcePorts(devices.i8255), std::back_inserter(ports));
    ports.push_back({sysvar::GICCMD, Ports::tr("8255 mode"), devices.i8255.control(), allBits,
                     directionWords(devices.i8255), dceDirectionBits});

    PortReading status = flagPort(sysvar::TICST, Ports::tr("RS-232"), frame.peek(sysvar::TICST), 0,
                                  statusBits, steadyStatus);
    status.meaning = Ports::tr("%1 baud").arg(tms.baudRate()) +
                     (status.meaning.isEmpty() ? "" : ", ") + status.meaning;
    ports.push_back(status);
    ports.push_back(
        flagPort(sysvar::TICCMD, Ports::tr("Command"), tms.command(), allBits, commandBits, 0x0E));
    ports.push_back(
        flagPort(sysvar::TICKOUT, Ports::tr("Key scan"), tms.outputs(), allBits, scanBits));
    ports.push_back({sysvar::TICMSK, Ports::tr("Mask"), tms.mask(), allBits,
                     frame.state.cpu.interruptsEnabled ? Ports::tr("CPU: interrupts enabled")
                                                       : Ports::tr("CPU: interrupts disabled"),
                     maskBits});
    ports.push_back({sysvar::POR0, Ports::tr("Volumes"), volumes[0] + 16U * volumes[1], allBits,
                     Ports::tr("channel 0: %1, 1: %2").arg(volumes[0]).arg(volumes[1]),
                     volume01Bits});
    ports.push_back({sysvar::POR1, Ports::tr("Volumes"), volumes[2] + 16U * volumes[3], allBits,
                     Ports::tr("channel 2: %1, noise: %2").arg(volumes[2]).arg(volumes[3]),
                     volume2NBits});

    chips::I8253 counters = devices.i8253;
    counters.advanceTo(frame.state.now);
    for (unsigned number = 0; number < counters.counters.size(); ++number)
        ports.push_back(counterPort(number, counters.counters[number]));

    ports.push_back(
        flagPort(sysvar::MCOMD, Ports::tr("Math chip"), frame.peek(sysvar::MCOMD), 0, mathBits));
    if (!frame.state.options.mathChip)
        ports.back().meaning = Ports::tr("not fitted");
    return ports;
}

}  // namespace dai::app
