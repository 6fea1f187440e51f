// Debugging never changes what a program does.
#include "tests/emulator/debug/debuggee.h"

#include <QTest>

#include <random>

using namespace dai;
using namespace dai::debug;
using dai::test::Debuggee;
using Kind = Breakpoint::Kind;

namespace {

/// Input, the hardware's noise, sound, drawing, an interrupt hook and HLT.
const std::string busyBasic = R"(USE "a.asm"
10 CLEAR 1000:DIM T(9):MODE 2:CALLM {hook}:ENVELOPE 0 15,3;5,3;
20 K%=GETC:IF K%>0 THEN A$=RIGHT$("  "+A$,2)+CHR$(K%)
30 X=RND(0)*XMAX:DOT X,PDL(0) MOD 60 21:GOSUB 100
40 SOUND 0 0 15 0 FREQ(200+X):CALLM {work}:GOTO 20
100 T(N%)=X+PEEK({ticks}):N%=(N%+1) MOD 10:RETURN
)";
const std::string busyCode = R"(hook: lhld 70h
 shld old
 lxi h,handler
 shld 70h
 ret
handler: push psw
 lxi h,ticks
 inr m
 pop psw
 lhld old
 pchl
work: lda 0FD00h
 ani 40h
 rz
 lda ticks
 ani 7
 rnz
 hlt
 ret
old: dw 0
ticks: db 0
)";

}  // namespace

class TransparencyTest : public QObject {
    Q_OBJECT
private slots:
    void debuggingNeverChangesTheRun_data() {
        QTest::addColumn<unsigned>("seed");
        for (unsigned seed = 1; seed <= 8; ++seed)
            QTest::addRow("seed %u", seed) << seed;
    }
    void debuggingNeverChangesTheRun() {
        QFETCH(unsigned, seed);
        constexpr std::int64_t framesBetweenInputs = 9;
        constexpr int inputs = 25;
        std::mt19937 random(seed);
        const auto below = [&](unsigned count) { return static_cast<unsigned>(random() % count); };
        const bool onlyCode = seed % 4 == 0;
        const std::string code =
            (onlyCode
                 ? " call hook\nloop: call work\n call 0D6BBh\n ora a\n cnz 0DD60h\n jmp loop\n"
                 : "") +
            busyCode;
        Debuggee d(onlyCode ? "" : busyBasic, code);
        d.session.start(*d.program, seed);

        // The plain run has no debugger. Its state is kept at each input, and run on from there.
        machine::Machine plain = d.session.machine();
        control::Runner runner = d.session.runner();
        const std::int64_t firstFrame = plain.state().frame;
        std::vector<machine::Machine> plainFrames{plain};
        const auto agrees = [&] {
            machine::Machine twin =
                *std::find_if(plainFrames.rbegin(), plainFrames.rend(),
                              [&](const auto& each) { return each.state().now <= d.state().now; });
            twin.run(d.state().now);
            return twin.state() == d.state();
        };

        for (int input = 1; input <= inputs; ++input) {
            while (plain.state().frame < firstFrame + input * framesBetweenInputs) {
                plain.runFrame();
                runner.afterFrame(plain);
                runner.beforeFrame(plain);
                plainFrames.push_back(plain);
            }
            const Ticks due = plain.state().now;
            const auto runFor = [&](Ticks ticks) {
                d.session.resume();
                d.session.advance(std::min(ticks, due - d.state().now),
                                  below(2) == 0 ? Session::Picture::drawn
                                                : Session::Picture::skipped);
            };
            for (int action = 0; action < 12 && d.state().now < due; ++action) {
                switch (below(9)) {
                case 0: stepBack(d.session); break;
                case 1: stepBackInstruction(d.session); break;
                case 2: runBack(d.session); break;
                case 3: d.session.goTo({d.state().now - below(400'000), {}}); break;
                case 4: d.set(randomBreakpoints(below, onlyCode), below(2) == 0); break;
                case 5:
                    d.session.debugger().profileHistory();
                    d.session.debugger().traffic.emplace();
                    d.session.debugger().interrupts.emplace();
                    break;
                default:
                    d.session.debugger().beginStep(static_cast<Step>(below(3)),
                                                   static_cast<Level>(below(2)),
                                                   static_cast<Handlers>(below(2)));
                    [[fallthrough]];
                case 6: runFor(1 + below(100'000));
                }
                QVERIFY2(agrees(),
                         qPrintable(QString("input %1, action %2").arg(input).arg(action)));
            }
            d.set({});
            while (d.state().now < due)
                runFor(due);
            QVERIFY(d.state() == plain.state());

            const auto touch =
                [key = static_cast<machine::Key>(below(6) + 8 * below(6)), down = below(2) == 0,
                 paddle = static_cast<Byte>(below(256)),
                 at = static_cast<Address>(0x7000 + below(9))](machine::Machine& machine) {
                    machine.controls().keys = {};
                    machine.controls().keys.set(key, down);
                    machine.controls().paddles[0] = paddle;
                    machine.poke(at, paddle);
                };
            touch(plain);
            plainFrames.push_back(plain);
            d.session.change(touch);
        }
        QVERIFY(d.state().ram[sysvar::RUNF] != 0);
    }

private:
    static std::vector<Breakpoint> randomBreakpoints(const auto& below, bool onlyCode) {
        std::vector<Breakpoint> all{{.kind = Kind::assemblyLine,
                                     .target = "a.asm",
                                     .line = 1 + static_cast<int>(below(19)),
                                     .fromHit = 1 + static_cast<int>(below(3))},
                                    {.kind = Kind::memory,
                                     .target = below(2) == 0 ? "ticks" : "0FD00H..0FD06H",
                                     .reads = true,
                                     .condition = "A AND 1"},
                                    {.kind = Kind::variable, .target = "T()"}};
        if (!onlyCode)
            all.push_back(
                {.target = "a.bas", .line = 2 + static_cast<int>(below(5)), .condition = "X>20"});
        std::erase_if(all, [&](const Breakpoint&) { return below(2) == 0; });
        return all;
    }
};

QTEST_GUILESS_MAIN(TransparencyTest)
#include "transparency_test.moc"
