// Source files, and what an editor or inspector asks of basic/.
#include "basic/lister.h"
#include "basic/memory_budget.h"
#include "basic/ram.h"
#include "basic/renumber.h"
#include "basic/tokenizer.h"
#include "tests/basic/line_generator.h"

#include <QTest>
#include <fmt/core.h>

using namespace dai;
using namespace dai::basic;

namespace {

Compilation compiled(const QString& text) { return compile(text.toStdString(), "t"); }

QString headlines(const Diagnostics& diagnostics) {
    QStringList lines;
    for (const Diagnostic& diagnostic : diagnostics)
        lines << QString::fromStdString(headline(diagnostic)).mid(2);
    return lines.join('\n');
}

void row(const char* name, const QString& first, const QString& second) {
    QTest::newRow(name) << first << second;
}

void twoColumns() {
    QTest::addColumn<QString>("source");
    QTest::addColumn<QString>("expected");
}

void store(Bytes& ram, Address address, std::initializer_list<int> bytes) {
    for (const int byte : bytes)
        ram[address++] = static_cast<Byte>(byte);
}

}  // namespace

class SourceTest : public QObject {
    Q_OBJECT
private slots:
    void givesTheSameCode_data() {
        twoColumns();
        const QString clean = "10 FOR I=1 TO #F\n20 PRINT \"a b\";I:NEXT";
        row("lower case", "10 for i=1 to #f\n20 print \"a b\";i:next", clean);
        row("indentation and blanks", "\n  10\tFOR I=1 TO #F\n\f\n20   PRINT \"a b\";I:NEXT\f\n\n",
            clean);
        row("out of order", "20 PRINT \"a b\";I:NEXT\n10 FOR I=1 TO #F", clean);
        row("web page", "10\u00A0FOR I=1 TO #F\n20 PRINT \u201Ca\u00A0b\u201D;I:NEXT", clean);
        row("mixed quotes", "10 PRINT \"a\u201D", "10 PRINT \"a\"");
        row("screen",
            "BASIC V1.1\n*NEW\n*10 FOR I=1 TO #F\n*20 ?\"a b\";I:NEXT\n*LIST\n10    FOR I=1.0 TO "
            "#F\n"
            "20    PRINT \"a b\";I:NEXT\n*RUN\na b 1.0\n 10\n2 APPLES\n*",
            clean);
        row("plain commands", "REM A title\n" + clean + "\nLIST\nRUN", clean);
        row("continuation rows", "10    PRINT \"" + QString(46, 'A') + "\nC      B\":END",
            "10 PRINT \"" + QString(46, 'A') + " B\":END");
        row("imp", "10 A=1\nimp int\n20 A=1", "10 A=1.0\n20 A%=1");
        row("escape", "10 PRINT \"{#41}\":REM {#42}", "10 PRINT \"A\":REM B");
        row("remark", "10 REM caf\u00E9 \u2014 \u4E2D", "10 REM cafe - ?");
    }
    void givesTheSameCode() {
        QFETCH(QString, source);
        QFETCH(QString, expected);
        QCOMPARE(headlines(compiled(source).diagnostics), "");
        QVERIFY(compiled(source).image == compiled(expected).image);
    }

    void reports_data() {
        twoColumns();
        row("every error", "10 A=\n20 END\n30 A$=1",
            "1:6: error: SYNTAX\n3:7: error: TYPE MISMATCH");
        row("columns are characters", "10 REM \u2026\n20 PRINT \"\u2026\"+1", "2:13: error: TYPE");
        row("column in a continuation", "10    PRINT \"" + QString(47, 'A') + "\nC      \")",
            "2:9: error");
        row("keyword in a name", "10 DOTS=1",
            "1:4: error: TYPE MISMATCH: DOTS begins with the keyword DOT");
        row("keyword in an operand", "10 A=ONE",
            "1:6: error: SYNTAX ERROR: ONE begins with the keyword ON");
        row("name taken for REM", "10 REMAINDER=1", "1:4: warning: REMAINDER begins");
        row("dense but right", "10 LETA=1:FORI=ATO5",
            "1:20: error: SYNTAX ERROR: ATO5 is read as one name");
        row("sign", "10 IF A=-1 THEN 10", "1:9: error: SYNTAX ERROR: a sign");
        row("else", "10 IF 1=2 THEN 10 ELSE 10", "1:19: error: SYNTAX ERROR: there is no ELSE");
        row("slip", "10 PRNT 1",
            "1:4: error: SYNTAX ERROR: PRNT is not a statement; did you mean PRINT?");
        row("no number", "10 END\nPRINT 1", "2:1: error: this line has no number");
        row("bad number", "70000 END", "1:1: error: LINE NUMBER OUT OF RANGE");
        row("label without USE", "10 CALLM {go}", "1:10: error: {go} needs");
        row("USE without a name", "USE sprite", "1:1: error: USE needs");
        row("accent in a string", "10 PRINT \"\u00E9\"",
            "1:11: warning: the DAI has no '\u00E9', so it became 'e'");
        row("quotes in a string", "10 PRINT \"\u201Ca\"",
            "1:11: warning: the DAI has no '\u201C', so it became '''");
        row("accent in a name", "10 CAF\u00C9=1", "1:7: error: the DAI has no");
        row("repeated", "10 END\n10 STOP", "2:1: warning: line number 10 is repeated");
        row("missing line", "10 ON 1 GOTO 10,20", "1:17: warning: there is no line 20");
        row("no cascade", "10 FOR I=1 TO\n20 NEXT I:GOTO 10", "1:14: error");
        row("NEXT", "10 FOR I=1 TO 2:NEXT:NEXT", "1:22: warning: NEXT without FOR");
        row("NEXT above its FOR", "10 GOTO 30\n20 NEXT I:END\n30 FOR I=1 TO 2:GOTO 20", "");
        row("no envelope", "10 SOUND 1 OFF:NOISE OFF:NOISE 0 15",
            "1:26: warning: this needs an envelope");
        row("envelope", "10 SOUND 0 0 15 0 99\n20 ENVELOPE 0 15", "");
        row("never set", "10 A%=1:PRINT A;A", "1:15: warning: A is read but never set; A% is");
        row("set by address", "10 CALLM 1,A:PRINT A,B,VARPTR(B)", "");
        row("no DIM", "10 A(1)=2", "1:4: warning: A() has no DIM");
        row("long names", "10 ABCDEFGHIJKLMN=1:ABCDEFGHIJKLMNO=2",
            "1:21: warning: ABCDEFGHIJKLMNO is the same");
        row("just fits the heap", "10 DIM A(61)", "");
        row("heap", "10 N=31:DIM A(N),B(N-1)",
            "1:18: warning: with B(), the arrays need 262 bytes");
        row("CLEAR", "10 CLEAR 500:DIM A(99)", "");
        row("unnumbered CLEAR", "CLEAR 500\n10 DIM A(99)", "");
        row("power", "10 A%=2^3:B=2^3:C%=2^3+0.5", "1:8: warning: with the original ROM, a power");
        row("shared text", "10 PRINT STR$(1)+STR$(2);STR$(3)+\"A\"",
            "1:10: warning: with the original ROM");
        row("INOT", "10 DOT 1,(INOT 2) INOT 3", "1:19: warning: with the original ROM, INOT");
        row("twelve deep", "10 A=" + QString(12, '(') + "1" + QString(12, ')'), "");
        row("thirteen deep", "10 A=" + QString(13, '(') + "1" + QString(13, ')'),
            "1:6: warning: with the original");
        row("endless line", "10 REM " + QString(5000, 'A'),
            "1:1: error: this line is longer than the limit of 4096");
        row("endless nesting", "10 A=" + QString(2000, '('), "1:132: error: LINE TOO COMPLEX");
    }
    void reports() {
        QFETCH(QString, source);
        QFETCH(QString, expected);
        QStringList lines = headlines(compiled(source).diagnostics).split('\n');
        const QStringList beginnings = expected.split('\n');
        for (int index = 0;
             index < std::min(lines.size(), beginnings.size()) && !expected.isEmpty(); ++index)
            lines[index].truncate(beginnings[index].size());
        QCOMPARE(lines.join('\n'), expected);
    }

    void stopsAfterManyErrors() {
        const Diagnostics diagnostics = compiled(QString("10 )\n").repeated(100000)).diagnostics;
        QVERIFY(diagnostics.size() <= 1000);
        QVERIFY(headlines(diagnostics).contains("limit of 500 errors"));
    }

    void mapsCodeToSource() {
        const Compilation program = compiled("20 END\n10 A=1: IF A=1 THEN GOTO 20");
        const auto span = [&program](std::size_t offset) {
            return program.statementAt(offset)->span;
        };
        QCOMPARE(span(0), (Span{2, 4, 3}));
        QCOMPARE(span(program.statements[1].offset), (Span{2, 9, 11}));
        QCOMPARE(span(program.statements[2].offset + 2), (Span{2, 21, 7}));
        QCOMPARE(span(program.statements[3].offset - lineHeaderSize), (Span{1, 4, 3}));
        QVERIFY(program.statementAt(program.image.code.size() - 1) == nullptr);

        std::string references;
        for (const Reference& each : program.references)
            references += fmt::format("{}@{}:{} ", each.name, each.span.line, each.span.column);
        QCOMPARE(references.c_str(), "20@1:1 10@2:1 A@2:4 A@2:12 20@2:26 ");
    }

    void substitutesLabels() {
        const auto lookUp = [](std::string_view name) {
            return name == "a.b" ? std::optional<Word>(0x300) : std::nullopt;
        };
        QVERIFY(compile("10 CALLM {a.b}+1:PRINT \"{a.b}\"\n20 DATA 1, {a.b},\"{a.b}\"", "t", lookUp)
                    .image ==
                compiled("10 CALLM #300+1:PRINT \"{a.b}\"\n20 DATA 1, 768,\"{a.b}\"").image);
        QCOMPARE(headlines(compile("10 POKE {b},1", "t", lookUp).diagnostics),
                 "1:9: error: the assembly has no symbol 'b'");
        QCOMPARE(usedFiles("10 END\n use \u201Cd\u00E9 j.asm\u201D").at(0).name,
                 std::string("d\u00E9 j.asm"));
    }

    void budgetsMemory() {
        const MemoryBudget budget = memoryBudget(compiled("10 MODE 2:MODE 6:CLEAR 1000"));
        QCOMPARE(budget.available, 0x65E0U - 0x02ECU);
        QCOMPARE(budget.used, 1000U + 13 + 2);
    }

    void recoversText_data() {
        twoColumns();
        row("plain", "10 A%=1:?A%;1.5:?:SOUND OFF", "10 A%=1:PRINT A%;1.5:PRINT:SOUND OFF\n");
        row("long literal", "10 A=1.234567", "10 A=1.234567\n");
        row("unreadable literal", "10 A={FPT #3FFFFFFF}", "10 A={FPT #3FFFFFFF}\n");
        row("bytes", "10 DATA {#20}A \n20 ?\"{#0C}{#22}{#7B}#41}\"",
            "10 DATA {#20}A{#20}\n20 PRINT \"{#0C}{#22}{#7B}#41}\"\n");
        row("integer literals", "IMP INT\n10 A=1:PRINT 2",
            "IMP INT\nIMP FPT A-Z\n10 A%=1:PRINT 2\n");
        row("implied strings", "IMP STR S-S\n10 S=S2$", "IMP STR S-S\n10 S=S2$\n");
    }
    void recoversText() {
        QFETCH(QString, source);
        QFETCH(QString, expected);
        const RecoveredSource recovered = recoverSource(compiled(source).image, "t");
        QCOMPARE(QString::fromStdString(recovered.text), expected);
        QCOMPARE(headlines(recovered.warnings), "");
        QVERIFY(compiled(expected).image == compiled(source).image);
    }

    void recoversAnyProgram() {
        test::LineGenerator generator(5);
        for (int round = 0; round < 150; ++round) {
            std::string text;
            for (int line = 0; line < 20; ++line) {
                text += generator.oneIn(10) ? generator.impCommand() + '\n' : "";
                text += fmt::format("{} ", 1 + generator.below(40));
                text += generator.statements() + '\n';
            }
            const Compilation first = compile(text, "t");
            const RecoveredSource recovered = recoverSource(first.image, "t", first.imp);
            QVERIFY2(recovered.warnings.empty(),
                     qPrintable(headlines(recovered.warnings) + recovered.text.c_str()));
            const Compilation second = compile(recovered.text, "t");
            QVERIFY(second.imp == first.imp);
            QCOMPARE(second.image.code.size(), first.image.code.size());
            QCOMPARE(list(second.image), list(first.image));
        }
    }

    void warnsOfHiddenCode() {
        Image image = compiled("10 A=1").image;
        image.symbols.insert(image.symbols.end(), {0x3E, 0x01, 0xC9});
        QVERIFY(
            headlines(recoverSource(image, "t").warnings).contains("3 bytes in the symbol table"));
    }

    void renumbers() {
        const RenumberedSource result =
            renumber("7 if a=1then3:ON A GOSUB 3, 7,9\n3 PRINT \"\u2026GOTO 3\";3:GOTO7:REM GOTO "
                     "3\n\n5 A=):LIST 4-6\nRUN 7",
                     "t", {100, 5});
        QCOMPARE(result.text.c_str(),
                 "110 if a=1then100:ON A GOSUB 100, 110,9\n100 PRINT \"\u2026GOTO "
                 "3\";3:GOTO110:REM GOTO 3\n\n105 A=):LIST 105-105\nRUN 110");
        QCOMPARE(headlines(result.diagnostics),
                 "1:31: warning: there is no line 9, so this jump was left as it is");
        QVERIFY(hasErrors(renumber("1 END\n2 END", "t", {65535, 1}).diagnostics));
    }

    /// The tokenizer is lenient where the encoder is not, but on good lines they see the same.
    /// The exception is a variable with a name such as LEFT$, which it shows as the function.
    void tokenizesAsItEncodes() {
        test::LineGenerator generator(3);
        for (int count = 0; count < 3000; ++count) {
            const std::string line = "10 " + generator.statements();
            const Compilation program = compile(line, "t");
            const auto isNamedLikeFunction = [](const Symbol& symbol) {
                return findFunction(symbol.name + '$') != nullptr;
            };
            if (hasErrors(program.diagnostics) ||
                std::ranges::any_of(readSymbols(program.image.symbols), isNamedLikeFunction))
                continue;
            std::vector<Span> found;
            for (const auto& [kind, begin, length] : tokenize(line)) {
                QVERIFY2(kind != LexemeKind::invalid, line.c_str());
                if (kind == LexemeKind::lineNumber || kind == LexemeKind::lineTarget ||
                    kind == LexemeKind::variable)
                    found.push_back({1, static_cast<int>(begin) + 1, static_cast<int>(length)});
            }
            QVERIFY2(std::ranges::equal(found, program.references, {}, {}, &Reference::span),
                     line.c_str());
        }
        QCOMPARE(tokenize("1 ?\u201C\u00E9\u201D").back(), (Lexeme{LexemeKind::string, 3, 8}));
    }

    void readsVariablesAndHeap() {
        // The example of docs/reference/basic-runtime.md, section 7.
        Bytes ram(ramSize);
        store(ram, sysvar::HEAP, {0xEC, 2, 0, 1, 0xEC, 3, 0xED, 3, 0xFD, 3, 0x50, 0xB3});
        store(ram, 0x2EC, {0, 2, 'H', 'I', 0, 11, 2, 1, 0, 0, 0, 0, 0,   0,    0,
                           1, 2, 0,   6,   1, 1,  0, 0, 6, 3, 0, 1, 'X', 0x80, 0xE0});
        store(ram, 0x3EA,
              {0x7F, 0xFF, 0, 0x21, 'A', 0x22, 0xED, 2, 0x51, 'B', 0x52, 0xF2, 2, 0x61, 'C', 0x62,
               0xFF, 2, 0});
        const std::vector<Variable> variables = readVariables(ram);
        QCOMPARE(describe(*variables.at(0).value).c_str(), "\"HI\"");
        QCOMPARE(
            describe(readValue(ram, Type::integer, variables.at(1).array->addressOf(1))).c_str(),
            "258");
        std::string blocks;
        for (const HeapBlock& block : readHeap(ram))
            blocks += fmt::format("{}:{} ", block.free ? "free" : block.owner, block.size);
        QCOMPARE(blocks.c_str(), "A$:2 B%():11 C$():6 C$(1):1 free:224 ");
    }

    void survivesAnyBytes() {
        test::LineGenerator generator(9);
        std::string text;
        for (int line = 1; line < 60; ++line)
            text += fmt::format("{} {}\n", line, generator.statements());
        const Image sound = compile(text, "t").image;
        Bytes ram(ramSize);
        for (int round = 0; round < 300; ++round) {
            Image image = sound;
            for (int edit = 0; edit < 40; ++edit) {
                Bytes& part = generator.oneIn(20) ? image.symbols : image.code;
                part[generator.below(part.size())] = static_cast<Byte>(generator.below(256));
            }
            const std::string recovered = recoverSource(image, "t").text;
            QVERIFY(std::ranges::all_of(
                recovered, [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); }));

            for (std::size_t at = static_cast<std::size_t>(round % 7); at < ram.size(); at += 7)
                ram[at] = static_cast<Byte>(generator.below(generator.oneIn(2) ? 256 : 4));
            const ByteView view =
                ByteView(ram).first(generator.oneIn(9) ? generator.below(0x400) : ramSize);
            for (const Variable& variable : readVariables(view))
                QVERIFY(variable.address <= view.size());
            for (const HeapBlock& block : readHeap(view))
                QVERIFY(block.address + std::size_t{block.size} < view.size());
        }
    }
};

QTEST_APPLESS_MAIN(SourceTest)
#include "source_test.moc"
