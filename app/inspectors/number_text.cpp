#include "app/inspectors/number_text.h"

#include <QCoreApplication>
#include <QLocale>

namespace dai::app {

QString hexBytes(ByteView bytes) {
    const auto digits = QByteArray(asText(bytes).data(), std::ssize(bytes)).toHex(' ');
    return QString::fromLatin1(digits.toUpper());
}

QString rangeText(MemoryRange range) {
    return range.first == range.last ? hexWord(range.first)
                                     : hexWord(range.first) + '-' + hexWord(range.last);
}

QString sizeText(int bytes) {
    return bytes == 1 ? QCoreApplication::translate("Inspectors", "1 byte")
                      : QCoreApplication::translate("Inspectors", "%1 bytes")
                            .arg(QLocale(QLocale::English).toString(bytes));
}

}  // namespace dai::app
