#pragma once

#include <QSettings>

namespace dai::app {

/// What the workbench keeps for one user between runs.
class Profile {
public:
    /// In the system's usual places.
    Profile();
    /// Everything in one folder.
    explicit Profile(const QString& folder);

    [[nodiscard]] QSettings& settings() { return settings_; }
    /// For recovered buffers and kept programs. It need not exist.
    [[nodiscard]] const QString& dataFolder() const { return dataFolder_; }

    /// A number that was stored, or `fallback` if there is none in that range.
    [[nodiscard]] int number(const QString& key, int fallback, int least, int most) const;
    [[nodiscard]] bool flag(const QString& key, bool fallback) const;

private:
    Profile(const QString& settingsFolder, QString dataFolder);

    QSettings settings_;
    QString dataFolder_;
};

}  // namespace dai::app
