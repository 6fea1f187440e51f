#pragma once

#include "common/diagnostic.h"

#include <QObject>

#include <map>

namespace dai::app {

/// What is wrong with the open sources, and with the last run.
class Problems final : public QObject {
    Q_OBJECT
public:
    /// Replaces what building `source` found, in it and in the files that it uses.
    void setForSource(const std::string& source, Diagnostics diagnostics);
    void setForRun(Diagnostics diagnostics);

    [[nodiscard]] const Diagnostics& ofRun() const { return ofRun_; }
    /// The run's first; each only once, though several sources may have come upon it.
    [[nodiscard]] Diagnostics all() const;

signals:
    void changed();

private:
    std::map<std::string, Diagnostics> bySource_;
    Diagnostics ofRun_;
};

}  // namespace dai::app
