#pragma once

#include "app/shell/chrome.h"
#include "app/workbench.h"

#include <memory>

namespace dai::machine {
struct Firmware;
struct Options;
}  // namespace dai::machine

namespace dai::app {

class Recovery;

/// Makes the workbench's parts and adds its features. It does nothing itself.
class MainWindow final : public Chrome {
    Q_OBJECT
public:
    /// Throws Error if the firmware shows no prompt.
    MainWindow(Profile& profile, const std::shared_ptr<const machine::Firmware>& firmware,
               const machine::Options& options);
    ~MainWindow() override;

    [[nodiscard]] const Workbench& workbench() const;

    /// Brings back the tabs of last time and any unsaved work, then opens the files. With none of
    /// those it shows an example. False if one of the files could not be opened.
    bool openAtStart(const QStringList& files);

private:
    struct Parts;

    void closeEvent(QCloseEvent* event) override;

    std::unique_ptr<Parts> parts_;
    Recovery* recovery_ = nullptr;
};

}  // namespace dai::app
