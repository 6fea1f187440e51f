#include "common/addresses.h"
#include "common/error.h"
#include "common/files.h"
#include "common/text_file.h"

#include <QTemporaryDir>
#include <QTest>

using namespace dai;
using namespace std::string_literals;

namespace {

std::string failureOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

}  // namespace

class CommonTest : public QObject {
    Q_OBJECT
private slots:
    void everyFormatRoundTrips() {
        const std::string text = "10 PRINT \"café €\"\n20 END\n";
        for (const auto encoding : {Encoding::utf8, Encoding::utf16LittleEndian,
                                    Encoding::utf16BigEndian, Encoding::windows1252})
            for (const auto lineEnd : {LineEnd::lf, LineEnd::crLf, LineEnd::cr})
                for (const bool mark : {false, encoding != Encoding::windows1252}) {
                    const TextFormat format{encoding, mark, lineEnd};
                    const auto file = decodeText(encodeText(text, format).value(), "a");
                    QCOMPARE(file.text, text);
                    QVERIFY(file.format == format);
                }
    }

    void decodesKnownBytes() {
        QCOMPARE(decodeText(asBytes("\x93q\x94\xE9\r\n"), "a").text, "“q”é\n"s);
        QCOMPARE(decodeText(asBytes("\xFF\xFE\x3D\xD8\x00\xDE"s), "a").text, "😀"s);
        QCOMPARE(decodeText(asBytes("\xEF\xBB\xBF\xC3\xA9\xE9"), "a").text, "éé"s);
        QCOMPARE(decodeText(asBytes("NOP\r\n\x1A\x01\x02\x03\xFF"), "a").text, "NOP\n"s);
        QCOMPARE(decodeText(asBytes("NOP\n\0\0\0\0\0"s), "a").text, "NOP\n"s);
        QCOMPARE(decodeText({}, "a").text, ""s);
        QVERIFY(!encodeText("π", {Encoding::windows1252}));
    }

    void refusesBinaries() {
        QCOMPARE(failureOf([] { (void)decodeText(asBytes("\x21\0\x03\x3E\x01\xC9"s), "a.asm"); }),
                 "a.asm: error: this is a binary file, not source text"s);
    }

    void writesWholeOrNotAtAll() {
        const QTemporaryDir folder;
        const auto path = folder.filePath("é a.bas").toStdString();
        const auto link = folder.filePath("link.bas").toStdString();
        writeFile(path, asBytes("one"));
        std::filesystem::create_symlink(toPath(path), toPath(link));
        writeFile(link, asBytes("two"));
        QCOMPARE(readSource(path), "two"s);

        std::filesystem::permissions(toPath(path), std::filesystem::perms::owner_read);
        QCOMPARE(failureOf([&] { writeFile(path, asBytes("three")); }),
                 path + ": error: cannot write: the file is read-only");
        QVERIFY(failureOf([&] { writeFile(path + "/x", {}); }).find("cannot write") !=
                std::string::npos);
        QCOMPARE(readSource(path), "two"s);
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 2);
        QCOMPARE(failureOf([&] { (void)readFile(path, 2); }),
                 path + ": error: the file is over the limit of 2 bytes");
    }

    void findsNamesInAnyCase() {
        const QTemporaryDir folder;
        const auto root = folder.path().toStdString();
        QVERIFY(QDir(folder.path()).mkdir("Lib"));
        writeFile(root + "/Lib/Macros.INC", {});
        QCOMPARE(resolveBeside(root + "/main.asm", "LIB\\macros.inc"), root + "/Lib/Macros.INC");
        QCOMPARE(resolveBeside(root + "/main.asm", "./none.inc"), root + "/none.inc");
    }

    void quotesTheSourceLine() {
        QCOMPARE(
            describe({Severity::warning,
                      {"a.asm", 3, 6},
                      "odd \x1B",
                      3,
                      "\tMVI é,1",
                      {{{"b.inc", 1, 1}, "from here"}}}),
            "a.asm:3:6: warning: odd \uFFFD\n     MVI é,1\n         ^~~\nb.inc:1:1: note: from here\n"s);
        const auto clipped = describe({Severity::error,
                                       {"a", 1, 501},
                                       "x",
                                       1,
                                       std::string(500, 'a') + "X" + std::string(500, 'b')});
        QVERIFY(clipped.size() < 250);
        const auto lines = QString::fromStdString(clipped).split('\n');
        QCOMPARE(lines[1].indexOf('X'), lines[2].indexOf('^'));
    }

    void tablesAgreeWithTheConstants() {
        const auto variable = std::ranges::find(systemVariables(), "TXTBGN", &SystemVariable::name);
        QCOMPARE(variable->address, sysvar::TXTBGN);
        QCOMPARE(variable->kind, VariableKind::pointer);
        const auto entry = std::ranges::find(entryPoints(), "KEYTAB", &EntryPoint::name);
        QCOMPARE(entry->address, entry::KEYTAB);
        QCOMPARE(entry->bank, 3);
        QVERIFY(std::ranges::find(systemVariables(), "EBUF", &SystemVariable::name) ==
                systemVariables().end());
    }
};

QTEST_APPLESS_MAIN(CommonTest)
#include "common_test.moc"
