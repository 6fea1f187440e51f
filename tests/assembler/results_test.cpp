// What the assembler yields besides bytes, how it finds files, and its limits.
#include "assembler/dai_include.h"
#include "assembler/directives.h"
#include "assembler/evaluate.h"
#include "assembler/intel_hex.h"
#include "assembler/symbol_file.h"
#include "common/error.h"
#include "common/files.h"
#include "tests/assembler/assembling.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>

#include <map>

using namespace dai;
using namespace dai::assembler;
using namespace dai::test;

namespace {

SourceReader readerOf(std::map<std::string, std::string> files) {
    return [files = std::move(files)](const std::string& path) {
        if (!files.contains(path))
            throw Error(path, "no such buffer");
        return files.at(path);
    };
}

QString hexError(const std::string& text) {
    try {
        (void)readIntelHex(text, "x.hex");
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

}  // namespace

class ResultsTest : public QObject {
    Q_OBJECT
private slots:
    void entryIsEndsOperandOrTheFirstInstruction() {
        QCOMPARE(assemble(" DB 1\n NOP", "a").entry, 0x301);
        QCOMPARE(assemble(" NOP\ngo: RET\n END go", "a").entry, 0x301);
        QVERIFY(!assemble(" DB 1", "a").entry);
    }

    void mapsLinesAndSymbols() {
        const Assembly assembly = assemble(
            "two MACRO x\n CZ x\n MOV A,M\n ENDM\nTop: two Top\n.gap: DS 4\n DB 'é',LOW .gap", "a");
        QCOMPARE(assembly.lines.size(), 4U);
        const MappedLine& call = assembly.lines[0];
        QVERIFY(call.line == 5 && call.fromMacro && call.address == 0x300 && call.size == 3);
        QVERIFY(call.states == 11 && call.statesIfTaken == 17 && assembly.lines[1].states == 7);
        QCOMPARE(assembly.lineAt(0x305)->content, Content::gap);
        QCOMPARE(assembly.lineAt(0x309)->size, 2);
        QCOMPARE(assembly.findSymbol("TOP.GAP")->name, "Top.gap");
        QCOMPARE(assembly.findSymbol("top")->definition, (Position{0, 5, 1}));
        QCOMPARE(assembly.references.size(), 2U);
        QCOMPARE(assembly.references[1].position, (Position{0, 7, 13}));
        QCOMPARE(assembly.macros.at(0).parameters, "x");
    }

    void errorInAMacroShowsTheChain() {
        const Assembly assembly = assemble(
            "in1 MACRO v\n MVI A,v\n ENDM\nout1 MACRO v\n in1 v\n ENDM\n out1 300", "a.asm");
        QCOMPARE(messagesOf(assembly),
                 "a.asm:7:7: error: 012CH (300) does not fit in a byte\n"
                 "     out1 300\n"
                 "          ^~~\n"
                 "a.asm:5:1: note: in the expansion of macro 'out1': 'in1 300'\n"
                 "a.asm:2:1: note: in the expansion of macro 'in1': 'MVI A,300'\n");
    }

    void listsAddressesBytesAndStates() {
        const Assembly assembly =
            assemble("; hi\nN EQU 2\ngo: RZ\n REPT N\n INR M\n ENDM\n DB 1,2,3,4,5\n", "a.asm",
                     {.listing = true});
        QCOMPARE(QString::fromStdString(assembly.listing),
                 "ADDR  BYTES      STATES   LINE  SOURCE\n\n; a.asm (dialect: standard)\n"
                 "                             1  ; hi\n"
                 "0002 =                       2  N EQU 2\n"
                 "0300  C8           5/11      3  go: RZ\n"
                 "                             4   REPT N\n"
                 "                             5   INR M\n"
                 "                             6   ENDM\n"
                 "0301  34             10      5+ INR M\n"
                 "0302  34             10      5+ INR M\n"
                 "0303  01 02 03 04            7   DB 1,2,3,4,5\n"
                 "0307  05\n\n; Symbols\n"
                 "go                      EQU     0300H\n"
                 "N                       EQU     0002H\n");
    }

    void symbolFileAndBuiltInIncludeAreSource() {
        const std::string symbols = symbolFile(assemble("end: NOP\n.x: NOP", "a").symbols);
        QCOMPARE(bytesOf(assemble(symbols + " DW end.x", "b")), "01 03");
        const Assembly builtIn = assemble(builtInIncludeText(), "dai.inc");
        QCOMPARE(messagesOf(builtIn), "");
        QCOMPARE(builtIn.symbols.size(), builtInNames().size());
    }

    void aMacroOfAnotherFileIsNoSignOfDna() {
        const Options options{
            .reader = readerOf({{"a.asm", " MACLIB z80\n RES 1! DB 1234H SHR 8\n INCLUDE b.asm"},
                                {"b.asm", " RES 2\n DB 3 AND 1"},
                                {"z80.LIB", "RES MACRO N\n DB 80H+N\n ENDM"}})};
        const Assembly assembly = assembleFile("a.asm", options);
        QCOMPARE(messagesOf(assembly), "");
        QCOMPARE(bytesOf(assembly), "81 12 82 01");
    }

    void includesComeThroughTheReaderEachInItsDialect() {
        const Options options{
            .reader = readerOf(
                {{"src/main.asm", " INCLUDE parts\\a.asm\n MACLIB tools\n DB HIGH(100H)+N"},
                 {"src/parts/a.asm", " NOP! INCLUDE 'b.asm'"},
                 {"src/parts/b.asm", " DATA :1 ONE"},
                 {"lib/tools.LIB", " RET"}}),
            .definitions = {{"n", 2}},
            .includeFolders = {"lib"}};
        const Assembly assembly = assembleFile("src/main.asm", options);
        QCOMPARE(messagesOf(assembly), "");
        QCOMPARE(bytesOf(assembly), "00 01 C9 03");
        QVERIFY(assembly.files[1].dialect == Dialect::cpm &&
                assembly.files[2].dialect == Dialect::dna);
    }

    void findsFilesOnDiskInAnyCase() {
        const QTemporaryDir folder;
        const std::string base = folder.path().toStdString();
        QVERIFY(QDir(folder.path()).mkdir("mes données"));
        writeFile(base + "/mes données/Data.BIN", Bytes{1, 0x1A, 0, 4});
        writeFile(base + "/Part.Asm", asBytes("\xEF\xBB\xBF NOP\r RET\r\n\x1A\x1A"));
        writeFile(base + "/junk.asm", Bytes(64, 1));
        const Assembly assembly = assemble(" INCLUDE PART.ASM\n INCBIN \"mes données/data.bin\"\n "
                                           "INCBIN mes données\\DATA.bin,1,2",
                                           base + "/main.asm");
        QCOMPARE(messagesOf(assembly), "");
        QCOMPARE(bytesOf(assembly), "00 C9 01 1A 00 04 1A 00");
        QVERIFY(messagesOf(assemble(" INCLUDE junk.asm", base + "/main.asm")).contains("binary"));
        QVERIFY(messagesOf(assembleFile(base + "/junk.asm")).contains("binary"));
    }

    void limits_data() {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QString>("limit");
        const auto row = [](const char* name, const QString& source, const char* limit) {
            QTest::newRow(name) << source << limit;
        };
        row("include", " INCLUDE self", "limit of 64");
        row("recursion", "R MACRO\n R\n R\n ENDM\n R", "limit of 500");
        row("empty repeats", " REPT 65535\n REPT 65535\n ENDM\n ENDM", "limit of 500000");
        row("doubling", "R MACRO X\n R X&X\n ENDM\n R ab", "limit of 16 MB");
        row("define", "#define F(x) F(x)\n DB F(1)", "limit of 16 MB");
        row("output", " REPT 999\n ORG 0\n FILL 65535\n ENDM", "limit of 4 MB");
        row("brackets", " DB " + QString(9999, '('), "limit of 256");
        row("signs", " DB " + QString(9999, '-'), "limit of 256");
        row("conditionals", QString(" IF 1\n").repeated(10001), "limit of 10000");
        row("errors", QString(" MOV\n").repeated(2000), "limit of 1000");
        row("sections", " BANK r,0,1\n REPT 5000\n SECTION r\n ENDM", "limit of 4096");
        row("size", QString(largestSource + 1, ' '), "limit of 16 MB");
    }
    void limits() {
        QFETCH(QString, source);
        QFETCH(QString, limit);
        const Assembly assembly =
            assembleFile("self", {.reader = readerOf({{"self", source.toStdString()}})});
        QVERIFY(!assembly.succeeded());
        QVERIFY2(QString::fromStdString(assembly.diagnostics.back().message).contains(limit),
                 assembly.diagnostics.back().message.c_str());
    }

    void longChainsNeedNoStack() {
        constexpr int links = 100'000;
        std::string source = " DW N0";
        for (int link = 0; link < links; ++link)
            source += "+Z";
        for (int link = 0; link < links; ++link)
            source += "\nN" + std::to_string(link) + " EQU N" + std::to_string(link + 1);
        QCOMPARE(bytesOf(assemble(source + "\nZ EQU 0\nN100000 EQU 7", "a")), "07 00");
    }

    void evaluatesOverTheCallersNames() {
        Word a = 5;
        const NameLookup lookup = [&](std::string_view name) {
            return name == "A" ? std::optional(a) : std::nullopt;
        };
        ParsedExpression watch("a*2 + $ + JMP", 0x100);
        QCOMPARE(watch.evaluate(lookup).value, 0x1CD);
        a = 6;
        QCOMPARE(watch.evaluate(lookup).value, 0x1CF);
        QCOMPARE(evaluate("1+nope", lookup).column, 3);
        for (const char* wrong : {"", "1 2", "1/0", "10000H", "(1"})
            QVERIFY2(!evaluate(wrong).value && !evaluate(wrong).error.empty(), wrong);
    }

    void everyDirectiveHasHelp() {
        QCOMPARE(findDirective(".Byte")->directive, Directive::bytes);
        QCOMPARE(findDirective("#ifdef")->directive, Directive::ifDefined);
        QVERIFY(!findDirective("mov") && !findDirective("."));
        for (const DirectiveInfo& info : directives())
            QVERIFY(!info.help.empty());
    }

    void writesAndReadsIntelHex() {
        const Assembly assembly = assemble(" MVI A,1\n ORG 0FFECH\n FILL 20", "a");
        const std::string text = writeIntelHex(assembly.segments);
        QVERIFY(text.starts_with(":020300003E01BC\n") && text.ends_with(":00000001FF\n"));
        const HexFile file = readIntelHex(text, "a.hex");
        QCOMPARE(file.segments.size(), 2U);
        QCOMPARE(flatten(file.segments).bytes, flatten(assembly.segments).bytes);
        QCOMPARE(readIntelHex(":020300003e01bc\n:00010000FF", "cpm.hex").entry, 0x100);
        QCOMPARE(hexError("\n:020300003E01BD"),
                 "x.hex:2:1: error: the record's checksum is BD, but should be BC");
        QVERIFY(hexError(":020300003E01BC").contains("no end record"));
        QVERIFY(hexError(":020000040001F9").contains("beyond"));
        QVERIFY(hexError(":0G").startsWith("x.hex:1:2"));
    }
};

QTEST_APPLESS_MAIN(ResultsTest)
#include "results_test.moc"
