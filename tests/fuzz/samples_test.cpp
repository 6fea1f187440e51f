// Replays the fuzzers' starting inputs and all that they have found, whole and cut short.
#include "common/files.h"
#include "common/text_file.h"
#include "tests/fuzz/targets.h"
#include "tests/support/paths.h"

#include <QDir>
#include <QTest>

using namespace dai;

class FuzzSamplesTest : public QObject {
    Q_OBJECT

private slots:
    void replay_data() {
        QTest::addColumn<std::size_t>("index");
        for (std::size_t index = 0; index < fuzz::targets().size(); ++index)
            QTest::newRow(std::string(fuzz::targets()[index].name).c_str()) << index;
    }

    void replay() {
        QFETCH(std::size_t, index);
        const fuzz::Target& target = fuzz::targets()[index];
        const QDir folder(
            test::sourcePath("tests/fuzz/samples/" + std::string(target.name)).c_str());
        int accepted = 0;
        for (const QFileInfo& sample : folder.entryInfoList(QDir::Files)) {
            const Bytes input = readFile(sample.filePath().toStdString(), largestSource);
            try {
                accepted += target.run(input) ? 1 : 0;
                for (std::size_t eighths = 0; eighths < 8; ++eighths)
                    target.run(ByteView(input).first(input.size() * eighths / 8));
            } catch (const std::exception& finding) {
                QFAIL(qPrintable(sample.fileName() + ": " + finding.what()));
            }
        }
        QVERIFY2(accepted > 0, "no sample gets past the reader's checks");
    }
};

QTEST_GUILESS_MAIN(FuzzSamplesTest)
#include "samples_test.moc"
