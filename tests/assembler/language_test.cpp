// The language, by the examples of the specification and the manual and by cases of our own.
#include "assembler/tokens.h"
#include "tests/assembler/assembling.h"
#include "tests/support/paths.h"

#include <QRegularExpression>
#include <QTest>

using namespace dai;
using namespace dai::assembler;
using namespace dai::test;

namespace {

QStringList linesOf(const std::string& path) {
    return QString::fromStdString(readSource(sourcePath(path))).split('\n');
}

std::string sourceOf(QString written) {
    return written.replace(QRegularExpression(R"((?<!\\)\|)"), "\n")
        .replace("\\|", "|")
        .toStdString();
}

void addCases(const std::string& path, bool indented) {
    QTest::addColumn<QString>("source");
    QTest::addColumn<QString>("wanted");
    int number = 0;
    for (const QString& line : linesOf(path)) {
        ++number;
        const qsizetype arrow = line.lastIndexOf(" => ");
        if (arrow < 0 || line.startsWith("# "))
            continue;
        const int margin = indented && line.startsWith("    ") ? 4 : 0;
        QTest::addRow("line %d", number) << line.left(arrow).mid(margin) << line.mid(arrow + 4);
    }
}

}  // namespace

class LanguageTest : public QObject {
    Q_OBJECT
private slots:
    void specification_data() { addCases("docs/reference/assembler-dialects.md", true); }
    void specification() {
        QFETCH(QString, source);
        QFETCH(QString, wanted);
        const Assembly assembly = assemble(sourceOf(source), "example.asm", {.origin = 0});
        QVERIFY2(assembly.succeeded(), qPrintable(messagesOf(assembly)));
        QCOMPARE(bytesOf(assembly), wanted);
    }

    void cases_data() { addCases("tests/assembler/language.cases", false); }
    void cases() {
        QFETCH(QString, source);
        QFETCH(QString, wanted);
        const Assembly assembly =
            assemble(sourceOf(source), "case.asm", {.origin = 0, .listing = true});
        const QByteArray all = (source + '\n' + messagesOf(assembly)).toUtf8();
        QStringList parts = wanted.split(" && ");
        if (!parts.first().startsWith("error") && !parts.first().startsWith("warning")) {
            QVERIFY2(assembly.succeeded(), all);
            QCOMPARE(bytesOf(assembly), parts.takeFirst());
        }
        QVERIFY2(std::ssize(assembly.diagnostics) == parts.size(), all);
        for (const Diagnostic& diagnostic : assembly.diagnostics) {
            const QString part = parts.takeFirst();
            const QString place =
                QString("%1 %2:%3")
                    .arg(diagnostic.severity == Severity::error ? "error" : "warning")
                    .arg(diagnostic.location.line)
                    .arg(diagnostic.location.column);
            QVERIFY2(part.section(' ', 0, 1) == place, all);
            QVERIFY2(QString::fromStdString(diagnostic.message).contains(part.section(' ', 2)),
                     all);
        }
    }

    /// Each block assembles in silence, and a line that ends in `=> bytes` makes those.
    void manual() {
        const QString page = linesOf("docs/assembler.md").join('\n');
        int checked = 0;
        for (const auto& block :
             QRegularExpression("```asm\n(.*?)```", QRegularExpression::DotMatchesEverythingOption)
                 .globalMatch(page)) {
            const Assembly assembly = assemble(block.captured(1).toStdString(), "manual.asm");
            QCOMPARE(messagesOf(assembly), "");
            const Segment memory = flatten(assembly.segments);
            const QStringList lines = block.captured(1).split('\n');
            for (int index = 0; index < lines.size(); ++index) {
                Bytes made;
                for (const MappedLine& mapped : assembly.lines) {
                    for (int at = 0; mapped.line == index + 1 && mapped.content != Content::gap &&
                                     at < mapped.size;
                         ++at)
                        made.push_back(memory.bytes.at(mapped.address - memory.address + at));
                }
                if (lines[index].contains("=> ")) {
                    QCOMPARE(hexOf(made), lines[index].section("=> ", 1));
                    ++checked;
                }
            }
        }
        QVERIFY(checked > 20);
    }

    void tokens_data() {
        QTest::addColumn<QString>("line");
        QTest::addColumn<Dialect>("dialect");
        QTest::addColumn<QString>("wanted");
        const auto row = [](const char* line, Dialect dialect, const char* wanted) {
            QTest::newRow(line) << line << dialect << wanted;
        };
        row("10 go: mvi a,low x+$1F ;c", Dialect::standard, "ii LLp MMM rpooo np999 ;;");
        row("  far name,'a;b' \\ .db 7%11", Dialect::standard, "  mmm nnnnp\"\"\"\"\" p DDD 9p99");
        row(" ret ;a! nop", Dialect::cpm, " MMM ;;p MMM");
        row("END DBL :1F, X TWO", Dialect::dna, "LLL DDD 999p n ;;;");
        row("* note", Dialect::standard, ";;;;;;");
        row("l&x: j&c 1", Dialect::standard, "LLLp mmm 9");
    }
    void tokens() {
        QFETCH(QString, line);
        QFETCH(Dialect, dialect);
        QFETCH(QString, wanted);
        const QString letters = "iLMDmron9\"p;";
        QString shown(line.size(), ' ');
        for (const Token& token : tokenizeLine(line.toStdString(), dialect))
            shown.replace(token.offset, token.length,
                          QString(token.length, letters[static_cast<int>(token.kind)]));
        QCOMPARE(shown, wanted);
    }
};

QTEST_APPLESS_MAIN(LanguageTest)
#include "language_test.moc"
