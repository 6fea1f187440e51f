#include "app/shell/profile.h"

#include <QFile>
#include <QStandardPaths>

namespace dai::app {
namespace {

/// Qt stops writing a settings file that it could not parse, so such a file is set aside.
QString usableSettingsFile(const QString& folder) {
    const QString path = folder + "/settings.ini";
    QSettings trial(path, QSettings::IniFormat);
    (void)trial.allKeys();  // Sections are only parsed when asked for.
    if (trial.status() == QSettings::FormatError) {
        const QString aside = path + ".damaged";
        QFile::remove(aside);
        QFile::rename(path, aside);
        trial.sync();
    }
    return path;
}

}  // namespace

Profile::Profile()
    : Profile(QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation),
              QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)) {}

Profile::Profile(const QString& folder) : Profile(folder, folder) {}

Profile::Profile(const QString& settingsFolder, QString dataFolder)
    : settings_(usableSettingsFile(settingsFolder), QSettings::IniFormat),
      dataFolder_(std::move(dataFolder)) {}

int Profile::number(const QString& key, int fallback, int least, int most) const {
    bool isNumber = false;
    const int value = settings_.value(key).toInt(&isNumber);
    return isNumber && value >= least && value <= most ? value : fallback;
}

bool Profile::flag(const QString& key, bool fallback) const {
    const QString value = settings_.value(key).toString();
    return value == "true" || (fallback && value != "false");
}

}  // namespace dai::app
