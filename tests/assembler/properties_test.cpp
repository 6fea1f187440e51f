// What must hold for any input: the disassembler's round trip, packing, and surviving nonsense.
#include "assembler/disassembler.h"
#include "assembler/instruction_text.h"
#include "assembler/layout/packer.h"
#include "assembler/tokens.h"
#include "assembler/zilog.h"
#include "common/strings.h"
#include "tests/assembler/assembling.h"

#include <QTest>

#include <random>
#include <set>

using namespace dai;
using namespace dai::assembler;
using namespace dai::test;

class PropertiesTest : public QObject {
    Q_OBJECT

    std::mt19937 random_;
    unsigned below(std::size_t limit) { return static_cast<unsigned>(random_() % limit); }

    /// Rich in what the disassembler treats specially: jumps into itself, RST calls, text and runs.
    Segment randomCode(Address origin, std::size_t size) {
        Bytes bytes;
        while (bytes.size() < size) {
            const unsigned target = below(4) == 0 ? 0xDAFF : origin + below(size);
            const Bytes pieces[] = {
                {Bytes{0xC2, 0xCD, 0x21, 0x3A, 0xC3}[below(5)], lowByte(target), highByte(target)},
                {Bytes{0xCF, 0xE7, 0xEF}[below(3)]},
                Bytes(below(20), static_cast<Byte>("';!\\: \"\xFF"[below(8)])),
                {lowByte(below(256)), lowByte(below(256))}};
            const Bytes& piece = pieces[below(std::size(pieces))];
            bytes.insert(bytes.end(), piece.begin(), piece.end());
        }
        bytes.resize(size);
        return {origin, noBank, bytes, {}};
    }

    static void checkPacked(const PackingProblem& problem, const std::vector<Spot>& spots) {
        std::set<std::pair<BankIndex, int>> free;
        for (const Gap& gap : problem.gaps) {
            for (int offset = 0; offset < gap.size; ++offset)
                free.emplace(gap.bank, gap.start + offset);
        }
        for (std::size_t index = 0; index < spots.size(); ++index) {
            const Piece& piece = problem.pieces[index];
            QVERIFY(spots[index].bank == piece.bank ||
                    spots[index].bank == problem.spills[piece.bank]);
            for (int offset = 0; offset < piece.size; ++offset)
                QCOMPARE(free.erase({spots[index].bank, spots[index].start + offset}), 1U);
        }
    }

private slots:
    void init() { random_.seed(1980); }

    void everyOpcodeAssemblesFromItsText() {
        int documented = 0;
        for (unsigned code = 0; code < 256; ++code) {
            const Bytes bytes{lowByte(code), 0x1E, 0xDD};
            for (std::size_t size = 1; size <= bytes.size(); ++size) {
                const DecodedInstruction decoded =
                    decodeInstruction(ByteView(bytes).first(size), builtInNameOf);
                QCOMPARE(bytesOf(assemble(" INCLUDE dai.inc\n " + decoded.text, "a")),
                         hexOf(ByteView(bytes).first(decoded.size)));
            }
            if (!decode(bytes[0]).documented)
                continue;
            ++documented;
            const std::string zilog = zilogSpelling(bytes[0], "x") + ' ';
            const auto blank = zilog.find(' ');
            if (!zilog.starts_with("RST"))
                QCOMPARE(intelSpelling(zilog.substr(0, blank), zilog.substr(blank)),
                         spell(decode(bytes[0]), "x"));
        }
        QCOMPARE(documented, 244);
    }

    void disassemblyTellsCodeFromData() {
        const Assembly assembly =
            assemble(" INCLUDE dai.inc\n LXI H,hi\n RST 5\n DB 3\nup: CALL PMSGR\n DW hi\n LDA "
                     "TXTBGN+1\n JNZ up+1\n RET\nhi: DB 'It''s',0C3H,0,3\n DS 16,0",
                     "a");
        const QString text = QString::fromStdString(disassemble(assembly.segments)).simplified();
        for (const char* part :
             {"LXI H,data_0311", "DB SCREEN_PRINT", "code_0305: CALL PMSGR", "DW data_0311",
              "LDA TXTBGN+1", "JNZ code_0305+1", "DB 'It''s'", "DB 0C3H,00H,03H", "DS 16,00H"})
            QVERIFY2(text.contains(part), qPrintable(part + (" in " + text)));
    }

    void disassemblyAssemblesBack() {
        for (int round = 0; round < 400; ++round) {
            const std::size_t size = round == 0 ? 0x10000 : 1 + below(400);
            const auto last = static_cast<Address>(0x10000 - size);
            const auto origin =
                std::array{Address{0}, last, static_cast<Address>(below(last + 1U))}[below(3)];
            std::vector<Segment> segments{randomCode(origin, size)};
            if (origin > 100)
                segments.push_back(randomCode(static_cast<Address>(origin - 100), 1 + below(100)));
            std::vector<Address> entries;
            for (unsigned count = below(30); count > 0; --count)
                entries.push_back(static_cast<Address>(origin + below(size + 9)));
            const Assembly assembly = assemble(disassemble(segments, entries), "a");
            QCOMPARE(messagesOf(assembly), "");
            QCOMPARE(flatten(assembly.segments).address, flatten(segments).address);
            QCOMPARE(flatten(assembly.segments).bytes, flatten(segments).bytes);
        }
    }

    /// As in the firmware: banks that spill into one cut up by pins, and only a few bytes to spare.
    void packsTightlyAndCanMoveEverything() {
        for (int round = 0; round < 10; ++round) {
            PackingProblem problem{
                {{0, 0, 1025}, {0, 1040, 3056}, {1, 0, 4096}}, {}, {2, 2, noBank}};
            int spare = 0;
            for (int start = 0; problem.gaps.size() < 60; start += problem.gaps.back().size + 3) {
                problem.gaps.push_back({2, start, static_cast<int>(6 + below(1 + below(400)))});
                spare += problem.gaps.back().size;
            }
            const auto addPieces = [&](BankIndex bank, int bytes) {
                for (int size = 0; bytes > 0; bytes -= size) {
                    size = std::min(bytes, static_cast<int>(3 + below(1 + below(150))));
                    problem.pieces.push_back({bank, size});
                }
            };
            addPieces(0, 4081 + 1500);
            addPieces(1, 4096 + 300);
            addPieces(2, spare - 1800 - 12);
            const std::vector<Spot> usual = pack(problem, Layout::usual);
            const std::vector<Spot> moved = pack(problem, Layout::moved);
            checkPacked(problem, usual);
            checkPacked(problem, moved);
            QCOMPARE(pack(problem, Layout::usual), usual);
            for (std::size_t index = 0; index < usual.size(); ++index)
                QVERIFY(usual[index] != moved[index]);
        }
    }

    void survivesAnySoupOfWords() {
        const auto words =
            split("\n|\n|\n|\n | | "
                  "|,|:|;|!|\\|'|\"|<|>|(|)|&|%|$|*|=|+|-|/"
                  "|^|#|.|é|‘|x|x|y|.z|A|M|HL|1|0|:F|MOV|LXI|JMP|RET|RST|LD|DB|DW|DS|DC|ORG|EQU|"
                  "SET|IF|ELSE|ENDIF|MACRO|ENDM|EXITM|LOCAL|REPT|IRP|IRPC|NUL|HIGH|NOT|DEFINE|"
                  "PHASE|BANK r,0,9|SECTION r|BANKOF|ASSERT|DATA|.org|.COMMENT|IFB|TITLE|ERROR|END",
                  '|');
        for (int round = 0; round < 3000; ++round) {
            std::string source;
            for (unsigned count = below(40); count > 0; --count)
                source.append(words[below(words.size())]).append(below(2) == 0 ? " " : "");
            const auto lines = splitLines(source);
            for (const Diagnostic& diagnostic :
                 assemble(source, "a", {.listing = true}).diagnostics) {
                const auto [file, line, column] = diagnostic.location;
                QVERIFY2(line >= 1 && line <= std::ssize(lines) && column >= 1 &&
                             column <= countCharacters(lines[line - 1]) + 1,
                         source.c_str());
            }
            for (const std::string_view line : lines) {
                std::string rest(line);
                int end = 0;
                for (const Token& token : tokenizeLine(line, detectDialect(source))) {
                    QVERIFY2(token.offset >= end && token.length > 0, std::string(line).c_str());
                    rest.replace(token.offset, token.length, token.length, ' ');
                    end = token.offset + token.length;
                }
                QVERIFY2(rest == std::string(line.size(), ' '), std::string(line).c_str());
            }
        }
    }
};

QTEST_APPLESS_MAIN(PropertiesTest)
#include "properties_test.moc"
