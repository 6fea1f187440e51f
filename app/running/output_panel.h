#pragma once

#include "emulator/control/run_watch.h"

#include <QPlainTextEdit>

namespace dai::app {

struct Workbench;

/// All that the run has printed, however far the DAI's screen has scrolled.
class OutputPanel final : public QPlainTextEdit {
    Q_OBJECT
public:
    explicit OutputPanel(const Workbench& workbench);

private:
    void collect(const std::string& printed);
    void flush();
    void paintEvent(QPaintEvent* event) override;

    control::OutputText converter_;
    std::string unshown_;  ///< Laid out only once the panel is in sight.
    std::size_t column_ = 0;
};

}  // namespace dai::app
