#include "app/tapes/long_work.h"

#include <QFileInfo>
#include <QLabel>
#include <QProgressDialog>
#include <QTimer>

#include <atomic>
#include <future>

namespace dai::app {

bool doLongWork(QWidget& parent, const QString& caption,
                const std::function<void(const media::Progress&)>& work) {
    using namespace std::chrono_literals;
    struct Abandoned {};
    constexpr int whole = 100;
    std::atomic<int> done = 0;
    std::atomic<bool> cancelled = false;
    std::future<void> result = std::async(std::launch::async, work, [&](double share) {
        done = static_cast<int>(share * whole);
        if (cancelled)
            throw Abandoned();
    });

    if (result.wait_for(150ms) != std::future_status::ready) {
        QProgressDialog dialog(&parent);
        auto* label = new QLabel(caption);
        label->setTextFormat(Qt::PlainText);
        dialog.setLabel(label);
        dialog.setAutoReset(false);
        QTimer poll;
        QObject::connect(&poll, &QTimer::timeout, &dialog, [&] {
            // Until there is a figure, the bar only shows that something is going on.
            dialog.setMaximum(done > 0 ? whole : 0);
            dialog.setValue(done);
            if (result.wait_for(0ms) == std::future_status::ready)
                dialog.accept();
        });
        poll.start(40ms);
        cancelled = dialog.exec() != QDialog::Accepted;
    }
    try {
        result.get();
        return true;
    } catch (const Abandoned&) {
        return false;
    }
}

std::optional<media::Tape> readTape(QWidget& parent, const QString& path) {
    std::optional<media::Tape> tape;
    doLongWork(parent, QProgressDialog::tr("Reading %1").arg(QFileInfo(path).fileName()),
               [&](const media::Progress& progress) {
                   tape = media::loadTape(path.toStdString(), progress);
               });
    return tape;
}

}  // namespace dai::app
