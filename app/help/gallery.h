#pragma once

#include "app/help/examples.h"

#include <QDialog>

class QLabel;
class QListWidget;
class QThread;

namespace dai::app {

/// The examples, each with the picture that it makes.
class Gallery final : public QDialog {
    Q_OBJECT
public:
    explicit Gallery(QWidget* parent);
    ~Gallery() override;

    [[nodiscard]] bool hasAllPictures() const { return pictures_ == examples_.size(); }

signals:
    void chosen(const QString& file, bool run);

private:
    void showEvent(QShowEvent* event) override;
    void makePictures();
    void setPicture(const QImage& picture);
    void describe(int row);
    void choose(bool run);

    const std::vector<Example> examples_ = examples();
    QListWidget* list_;
    QLabel* description_;
    QThread* photographer_ = nullptr;
    std::size_t pictures_ = 0;
};

}  // namespace dai::app
