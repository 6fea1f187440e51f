#include "app/help/gallery.h"

#include "common/error.h"
#include "emulator/control/prompt.h"
#include "emulator/control/runner.h"
#include "emulator/machine/raster.h"
#include "emulator/media/firmware_files.h"
#include "emulator/qt/scaler.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QThread>
#include <QVBoxLayout>

#include <cmath>

namespace dai::app {
namespace {

constexpr QSize thumbnailSize(176, 132);
constexpr int galleryColumns = 5;
constexpr int galleryRows = 3;

/// A hand that loops round with paddle 1 and presses its button now and then.
void wavePaddle(machine::Controls& controls, int frame) {
    const double turn = frame / 40.0;
    const double reach = 20 + frame % 700 / 7.0;
    controls.paddles[0] = static_cast<Byte>(128 + reach * std::sin(turn));
    controls.paddles[1] = static_cast<Byte>(128 + reach * std::cos(turn) * std::cos(turn / 3));
    controls.buttons[0] = frame % 240 > 220;
}

/// Runs the example on a copy of the machine.
QImage photograph(const Example& example, machine::Machine dai, QSize size) {
    const auto reader = [](const std::string& path) {
        if (auto source = exampleSource(QString::fromStdString(path)))
            return *source;
        throw Error(path, "there is no such example");
    };
    control::Runner runner(dai);
    runner.start(dai, program::build({{example.file.toStdString()}}, {.reader = reader}), 0);
    for (int frame = 0; frame < example.seconds * machine::framesPerSecond; ++frame) {
        wavePaddle(dai.controls(), frame);
        runner.runFrame(dai);
    }
    machine::Raster raster;
    dai.runFrame({.raster = &raster});
    qt::Scaler scaler;
    scaler.configure(size, false);
    scaler.update(raster.picture());
    return scaler.image();
}

/// A selected picture keeps its colours.
QIcon untinted(const QPixmap& picture) {
    QIcon icon(picture);
    icon.addPixmap(picture, QIcon::Selected);
    return icon;
}

}  // namespace

Gallery::Gallery(QWidget* parent)
    : QDialog(parent), list_(new QListWidget(this)), description_(new QLabel(this)) {
    setWindowTitle(tr("Examples"));

    const QSize cell = thumbnailSize + QSize(16, fontMetrics().height() + 18);
    list_->setAccessibleName(windowTitle());
    list_->setViewMode(QListView::IconMode);
    list_->setMovement(QListView::Static);
    list_->setResizeMode(QListView::Adjust);
    list_->setIconSize(thumbnailSize);
    list_->setGridSize(cell);
    QPixmap blank(thumbnailSize);
    blank.fill(Qt::black);
    for (const Example& example : examples_) {
        auto* item = new QListWidgetItem(untinted(blank), example.title, list_);
        item->setData(Qt::AccessibleDescriptionRole, example.description);
        item->setSizeHint(cell - QSize(6, 6));
    }
    description_->setWordWrap(true);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close, this);
    QPushButton* run = buttons->addButton(tr("Open and &Run"), QDialogButtonBox::ActionRole);
    QPushButton* open = buttons->addButton(tr("&Open"), QDialogButtonBox::ActionRole);
    connect(run, &QPushButton::clicked, this, [this] { choose(true); });
    connect(open, &QPushButton::clicked, this, [this] { choose(false); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(list_, &QListWidget::itemDoubleClicked, this, [this] { choose(true); });
    connect(list_, &QListWidget::currentRowChanged, this, &Gallery::describe);
    list_->setCurrentRow(0);

    auto* footer = new QHBoxLayout;
    footer->addWidget(description_, 1);
    footer->addWidget(buttons);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(list_, 1);
    layout->addLayout(footer);
    run->setDefault(true);
    resize(galleryColumns * cell.width() + 52,
           galleryRows * cell.height() + 2 * fontMetrics().height() + 44);
    makePictures();
}

Gallery::~Gallery() {
    photographer_->requestInterruption();
    photographer_->wait();
}

void Gallery::showEvent(QShowEvent* event) {
    QDialog::showEvent(event);
    list_->setFocus();
}

void Gallery::makePictures() {
    photographer_ = QThread::create([this, size = thumbnailSize * devicePixelRatioF()] {
        machine::Machine atPrompt(media::openFirmware());
        control::bootToPrompt(atPrompt);
        for (const Example& example : examples_) {
            if (QThread::currentThread()->isInterruptionRequested())
                return;
            const QImage picture = photograph(example, atPrompt, size);
            QMetaObject::invokeMethod(this, [this, picture] { setPicture(picture); });
        }
    });
    photographer_->setParent(this);
    photographer_->start(QThread::LowPriority);
}

void Gallery::setPicture(const QImage& picture) {
    QPixmap pixmap = QPixmap::fromImage(picture);
    pixmap.setDevicePixelRatio(qreal(picture.width()) / thumbnailSize.width());
    list_->item(static_cast<int>(pictures_++))->setIcon(untinted(pixmap));
}

void Gallery::describe(int row) {
    if (row < 0)
        return;
    const Example& example = examples_[static_cast<std::size_t>(row)];
    description_->setText(tr("<b>%1</b> opens as a copy, which is yours to change.<br>%2")
                              .arg(example.file, example.description.toHtmlEscaped()));
}

void Gallery::choose(bool run) {
    accept();
    emit chosen(examples_.at(static_cast<std::size_t>(list_->currentRow())).file, run);
}

}  // namespace dai::app
