#include "app/help/gallery.h"

#include "basic/source.h"
#include "common/error.h"
#include "emulator/control/prompt.h"
#include "emulator/control/runner.h"
#include "emulator/machine/raster.h"
#include "emulator/media/firmware_files.h"
#include "emulator/qt/scaler.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
#include <QPainter>
#include <QPushButton>
#include <QStyledItemDelegate>
#include <QThread>
#include <QVBoxLayout>

#include <cmath>

namespace dai::app {
namespace {

constexpr QSize thumbnailSize(176, 132);
constexpr QMargins cardPadding(5, 5, 5, 5);
constexpr int cardSpacing = 5;
constexpr int languageRole = Qt::UserRole;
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

/// A card: the picture in its own colours, above the title and the language.
class CardDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const bool selected = option.state.testFlag(QStyle::State_Selected);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(Qt::NoPen);
        painter->setBrush(selected ? option.palette.highlight() : option.palette.window());
        painter->drawRoundedRect(option.rect, 4, 4);

        const QRect inside = option.rect.marginsRemoved(cardPadding);
        index.data(Qt::DecorationRole)
            .value<QIcon>()
            .paint(painter, {inside.topLeft(), thumbnailSize});
        const QRect caption = inside.adjusted(1, thumbnailSize.height(), -1, 0);
        QColor ink =
            option.palette.color(selected ? QPalette::HighlightedText : QPalette::WindowText);
        painter->setPen(ink);
        painter->drawText(caption, Qt::AlignLeft | Qt::AlignBottom, index.data().toString());
        ink.setAlphaF(0.75F);
        painter->setPen(ink);
        painter->drawText(caption, Qt::AlignRight | Qt::AlignBottom,
                          index.data(languageRole).toString());
        painter->restore();
    }
};

QString languageOfExample(const Example& example) {
    if (example.file.endsWith(".asm"))
        return "8080";
    return basic::usedFiles(exampleSource(example.file).value()).empty() ? "BASIC"
                                                                         : Gallery::tr("both");
}

}  // namespace

Gallery::Gallery(QWidget* parent)
    : QDialog(parent), list_(new QListWidget(this)), description_(new QLabel(this)) {
    setWindowTitle(tr("Examples"));

    const QSize card = thumbnailSize.grownBy(cardPadding) + QSize(0, fontMetrics().height() + 4);
    list_->setAccessibleName(windowTitle());
    list_->setViewMode(QListView::IconMode);
    list_->setMovement(QListView::Static);
    list_->setResizeMode(QListView::Adjust);
    list_->setIconSize(thumbnailSize);
    list_->setSpacing(cardSpacing);
    list_->setItemDelegate(new CardDelegate(this));
    QPixmap blank(thumbnailSize);
    blank.fill(Qt::black);
    for (const Example& example : examples_) {
        auto* item = new QListWidgetItem(blank, example.title, list_);
        item->setData(Qt::AccessibleDescriptionRole, example.description);
        item->setData(languageRole, languageOfExample(example));
        item->setSizeHint(card);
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
    const QSize cell = card + QSize(cardSpacing, cardSpacing);
    resize(galleryColumns * cell.width() + 52,
           galleryRows * cell.height() + 2 * fontMetrics().height() + 48);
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
    pixmap.setDevicePixelRatio(static_cast<qreal>(picture.width()) / thumbnailSize.width());
    list_->item(static_cast<int>(pictures_++))->setIcon(pixmap);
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
