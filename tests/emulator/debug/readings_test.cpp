// What the debugger reads from a machine and writes into it: expressions, variables, profiles and
// traces.
#include "common/strings.h"
#include "emulator/debug/assignment.h"
#include "emulator/debug/code_expression.h"
#include "emulator/debug/line_match.h"
#include "emulator/debug/listing.h"
#include "emulator/debug/profile_table.h"
#include "tests/emulator/debug/debuggee.h"
#include "tests/support/paths.h"

#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>

using namespace dai;
using namespace dai::debug;
using dai::test::Debuggee;

namespace {

const std::string variables =
    "10 MODE 2:A=2.5:B%=-7:C$=\"HELLO\":DIM T%(2,3),N$(1):T%(1,2)=9:N$(1)=\"Z\"\n";

const std::string profiledBasic = R"(USE "a.asm"
10 FOR I=1 TO 20:GOSUB 100:NEXT
20 CALLM {start}:END
30 PRINT "NEVER"
100 X=SIN(I):RETURN
)";
const std::string profiledCode = R"(start: mvi d,5
again: call star
 dcr d
 jnz again
 ret
star: mvi a,'*'
 call 0DD60h
 ret
 nop
)";

}  // namespace

class ReadingsTest : public QObject {
    Q_OBJECT
private slots:
    /// The firmware is the judge: it prints each expression, and the debugger must agree.
    void basicExpressionsAgreeWithTheMachine() {
        for (const std::string expression : {"A*3+B%/2",
                                             "1/3",
                                             "0.1+0.2-0.3",
                                             "B% MOD 4",
                                             "#F0 IAND 60 IOR 1 SHL 8",
                                             "INOT B%",
                                             "-A",
                                             "T%(1,A)*2",
                                             "C$+N$(1)",
                                             "MID$(C$,1,3)+LEFT$(C$,1)+RIGHT$(C$,2)",
                                             "LEN(C$)+ASC(C$)",
                                             "VAL(\"12.5X\")",
                                             "STR$(A)+HEX$(255)+CHR$(65)+SPC(2)",
                                             "INT(-A)+FRAC(A)+ABS(B%)+SGN(B%)",
                                             "SQR(16)+2^3",
                                             "XMAX+YMAX",
                                             "FRE",
                                             "PEEK(#E000)+PEEK(VARPTR(A))",
                                             "FREQ(440)",
                                             "PI",
                                             "1/(A-A)",
                                             "T%(3,0)",
                                             "T%(1)",
                                             "MID$(C$,4,2)",
                                             "LOG(0)",
                                             "1E18*1E18",
                                             "U(1)"}) {
            Debuggee d(variables + "20 PRINT " + expression + '\n');
            d.set({{.target = "a.bas", .line = 2}});
            d.go();
            QString ours = d.value(expression).remove('"');
            d.go(1);
            const News news = d.session.takeNews();
            const std::string theirs =
                news.printed.empty() ? news.endings.at(0).message : news.printed;
            QCOMPARE(ours.trimmed(), QString::fromStdString(theirs).trimmed());
        }
    }

    void basicConditions() {
        Debuggee d(variables);
        d.go(1);
        const auto holds = [&](const char* text) {
            return d.value(text, BasicExpression::Kind::condition);
        };
        QCOMPARE(holds("a>2 and b%<0"), "1");
        QCOMPARE(holds("C$>=\"HELP\" OR A<=2"), "0");
        QCOMPARE(holds("A<>2.5"), "0");
        QVERIFY(holds("A").contains("comparison"));
        QVERIFY(holds("Q=1").contains("no variable Q"));
        QVERIFY(holds("GETC=1").contains("GETC"));
        QVERIFY(d.value("1:END").contains("one expression"));
        QVERIFY(d.value("").contains("one expression"));
        QVERIFY(d.value("A+1", BasicExpression::Kind::place).contains("variable is needed"));
    }

    void codeExpressions() {
        Debuggee d({}, " lxi h,table\n mvi a,5\n cpi 6\nhere: ret\ntable: dw 1234h,here\n");
        d.set({{.kind = Debuggee::Kind::address, .target = "here"}});
        d.go();
        const auto valueOf = [&](const char* text) {
            const auto result = CodeExpression(text, d.sources).evaluate(d.state());
            return result.value ? int{*result.value} : -1;
        };
        for (const auto& [text, value] :
             std::initializer_list<std::pair<const char*, int>>{{"hl", 0x308},
                                                                {"M", 0x34},
                                                                {"[HL+1]", 0x12},
                                                                {"word[table]", 0x1234},
                                                                {"[WORD [table+2]]", 0xC9},
                                                                {"A*2+CY+Z", 11},
                                                                {"'['+1", '\\'},
                                                                {"HIGH PC", 3},
                                                                {"OUTC", 0xDD60},
                                                                {"[HL", -1},
                                                                {"HL]", -1},
                                                                {"[]", -1},
                                                                {"nobody", -1},
                                                                {"1/Z", -1}})
            QCOMPARE(valueOf(text), value);
        QCOMPARE(readRange("table", d.sources, d.state()).last, 0x30B);
        QCOMPARE(readRange("TIMER", d.sources, d.state()).last, sysvar::TIMER + 1);
        QCOMPARE(readRange("here..table+1", d.sources, d.state()).last, 0x309);
        QVERIFY(!readRange("2..1", d.sources, d.state()).error.empty());
        QCOMPARE(listInstruction(*d.sources, d.state(), 0x300, 0).text, "LXI H,table");
        QCOMPARE(instructionBefore(*d.sources, d.state(), 0x307, 0), 0x305);

        d.session.change([](machine::Machine& machine) { machine.poke(0x307, 0); });
        QVERIFY(!d.sources->locate({0x307}, d.state()));
    }

    void assignsAsLetDoes() {
        const std::string lets =
            "20 C$=\"A LONGER "
            "ONE\":N$(0)=\"HI\":C$=\"\":N$(1)=C$+\"Q\":A=-0.1:T%(0,1)=2147483647:B%=A*30\n";
        Debuggee byLet(variables + lets + "30 END\n");
        byLet.go(1);
        Debuggee d(variables + lets + "30 END\n");
        d.set({{.target = "a.bas", .line = 2}});
        d.go();
        QVERIFY(variablesAtRest(d.state(), *d.session.stop()));
        const auto let = [&](const char* place, basic::Type type, const std::string& text) {
            d.session.change([&](machine::Machine& machine) {
                assign(machine.state().ram, d.addressOf(place),
                       readTypedValue(text, type, d.state(), d.sources));
            });
        };
        let("C$", basic::Type::string, "A LONGER ONE");
        let("N$(0)", basic::Type::string, "\"HI\"");
        let("C$", basic::Type::string, "");
        let("N$(1)", basic::Type::string, "C$+\"Q\"");
        let("A", basic::Type::fpt, "-0.1");
        let("T%(0,1)", basic::Type::integer, "2147483647");
        let("B%", basic::Type::integer, "A*30");
        for (const auto* name :
             {"C$", "N$(0)", "N$(1)", "A", "T%(0,1)", "B%", "PEEK(VARPTR(N$(0)))"})
            QCOMPARE(d.value(name), byLet.value(name));

        const machine::MachineState before = d.state();
        QVERIFY_THROWS_EXCEPTION(BasicFault,
                                 let("C$", basic::Type::string, "SPC(200)+C$+\"\"+SPC(50)"));
        QVERIFY_THROWS_EXCEPTION(BasicFault, let("A", basic::Type::fpt, "C$"));
        QVERIFY(d.state() == before);
    }

    void aProgramWithoutSourceGetsOne() {
        Debuggee d(variables + "20 B=1:GOTO 20\n");
        d.go(1);
        std::string text;
        const SourceMap map({programInRam(d.state(), "ram.bas", text)}, media::openFirmware());
        const auto* place =
            map.basicIn(d.state())->statementAt(currentStatement(d.state())->offset);
        QVERIFY(splitLines(text).at(place->span.line - 1).starts_with("20"));
    }

    void linesAreFollowedThroughEdits() {
        const LineMatch match("a\n ret\nb\n ret\nc\n nop\n ret\nd\n",
                              "new\na\n ret\nb!\n ret\nc\n ret\nd\nnew\n");
        QList<int> edited;
        for (int line = 1; line <= 8; ++line)
            edited << match.toEdited(line).value_or(0);
        QCOMPARE(edited, (QList{2, 3, 4, 5, 6, 0, 7, 8}));
        QVERIFY(!match.toBuilt(1) && !match.toBuilt(99) && !match.toEdited(0));
        QCOMPARE(match.toBuilt(7), 7);
    }

    void profilesLinesAndRoutines() {
        Debuggee d(profiledBasic, profiledCode);
        d.session.debugger().profiler.emplace();
        d.go(2);
        const auto table = [&] {
            return tabulate(d.session.debugger().profiler->profile(), *d.sources, d.state());
        };
        const ProfileTable live = table();
        const auto row = [&](const std::string& name) {
            return *std::ranges::find(live.rows, name, &ProfileRow::name);
        };
        QCOMPARE(row("100").cost.count, 20);
        QCOMPARE(row("100").location.line, 5);
        QVERIFY(live.percentOf(row("100")) > 50);
        QCOMPARE(row("30").cost, Cost{});
        QCOMPARE(row("GOSUB 100").cost, row("100").cost);
        QCOMPARE(row("main program").cost.ticks + row("100").cost.ticks, live.total);
        QCOMPARE(row("#0305").cost, (Cost{5 * (5 + 4), 5}));
        QCOMPARE(row("#0310").cost.count, 0);
        QCOMPARE(row("start").cost.count, 1);
        QCOMPARE(row("star").cost.count, 5);
        QVERIFY(row("star").cost.ticks > 5 * 200 && row("star").cost.ticks < row("20").cost.ticks);

        // Going back adds nothing, and a profile that is asked for afterwards is the same.
        stepBack(d.session);
        d.go(1);
        QCOMPARE(toText(table()), toText(live));
        d.session.debugger().profileHistory();
        QCOMPARE(toText(table()), toText(live));
    }

    void theCommandLineWritesProfileAndTrace() {
        const QTemporaryDir folder;
        const auto open = [&](const QString& name, QIODevice::OpenMode mode) {
            auto file = std::make_unique<QFile>(folder.filePath(name));
            file->open(mode);
            return file;
        };
        open("a.bas", QIODevice::WriteOnly)->write(profiledBasic.c_str());
        open("a.asm", QIODevice::WriteOnly)->write(profiledCode.c_str());
        QProcess dai;
        dai.setWorkingDirectory(folder.path());
        const auto run = [&](const QStringList& options) {
            dai.start(test::programPath("dai").c_str(),
                      QStringList{"run", "a.bas", "--input", ""} + options);
            return dai.waitForFinished() ? dai.exitCode() : -1;
        };
        QCOMPARE(run({"--profile", "p.tsv", "--trace", "t.txt"}), 0);
        QCOMPARE(dai.readAllStandardOutput().trimmed(), "*****");
        const QString profile = open("p.tsv", QIODevice::ReadOnly)->readAll();
        QVERIFY(profile.contains("\nline\t100\t20\t") && profile.contains("\nroutine\tstar\t5\t"));
        QVERIFY(profile.contains("a.bas:4\t(never run) PRINT \"NEVER\"\n"));
        const QString trace = open("t.txt", QIODevice::ReadOnly)->readAll();
        QCOMPARE(trace.count("; line 100 "), 20);
        QCOMPARE(trace.count(QRegularExpression("030C star\\+2 +CALL OUTC +A=2A")), 5);

        QCOMPARE(run({"--trace", "t.txt", "--trace-limit", "10"}), 0);
        QVERIFY(dai.readAllStandardError().contains("--trace-limit"));
        QCOMPARE(open("t.txt", QIODevice::ReadOnly)->readAll().count("SP="), 10);
        QCOMPARE(run({"--profile", "no/such/folder"}), 1);
    }
};

QTEST_GUILESS_MAIN(ReadingsTest)
#include "readings_test.moc"
