#include "app/debugging/breakpoint_dialog.h"

#include "app/debugging/widgets.h"
#include "editor/colours.h"
#include "editor/fonts.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>
#include <QSpinBox>

namespace dai::app {
namespace {

using debug::Breakpoint;

class BreakpointDialog final : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(BreakpointDialog)
public:
    BreakpointDialog(QWidget& parent, const Breakpoint& breakpoint,
                     std::function<std::string(const Breakpoint&)> findError)
        : QDialog(&parent), breakpoint_(breakpoint), findError_(std::move(findError)) {
        setWindowTitle(breakpoint.isOnLine() ? tr("Breakpoint") : tr("Watchpoint"));
        auto* form = new QFormLayout(this);
        if (!breakpoint.isOnLine()) {
            event_ = new QComboBox;
            event_->setObjectName("event");
            event_->addItems({tr("a BASIC variable changes"), tr("memory or a port is written"),
                              tr("memory or a port is read"),
                              tr("memory or a port is read or written"),
                              tr("an address is executed")});
            event_->setCurrentIndex(eventOf(breakpoint));
            form->addRow(tr("&Stop when:"), event_);
            target_ = addField(*form, tr("&Which:"), "target", breakpoint.target);
            connect(event_, &QComboBox::currentIndexChanged, this, &BreakpointDialog::showExamples);
        }
        condition_ = addField(*form, tr("Only &if:"), "condition", breakpoint.condition);
        fromHit_->setObjectName("fromHit");
        fromHit_->setRange(1, Breakpoint::mostHits);
        fromHit_->setValue(breakpoint.fromHit);
        form->addRow(tr("From &hit number:"), fromHit_);

        QPalette red = palette();
        red.setColor(QPalette::WindowText, editor::Colours(red).error);
        error_->setObjectName("error");
        error_->setPalette(red);
        error_->setTextFormat(Qt::PlainText);
        error_->setWordWrap(true);
        form->addRow(error_);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons, &QDialogButtonBox::accepted, this, &BreakpointDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &BreakpointDialog::reject);
        form->addRow(buttons);
        showExamples();
        (target_ && breakpoint.target.empty() ? target_ : condition_)->setFocus();
        resize(480, sizeHint().height());
    }

    [[nodiscard]] Breakpoint chosen() const {
        Breakpoint result = breakpoint_;
        result.condition = condition_->text().trimmed().toStdString();
        result.fromHit = fromHit_->value();
        if (!event_)
            return result;
        const int event = event_->currentIndex();
        result.target = target_->text().trimmed().toStdString();
        result.kind = event == changes    ? Breakpoint::Kind::variable
                      : event == executed ? Breakpoint::Kind::address
                                          : Breakpoint::Kind::memory;
        result.reads = event == read || event == touched;
        result.writes = event != read;
        return result;
    }

    void accept() override {
        error_->setText(fromUtf8(findError_(chosen())));
        if (error_->text().isEmpty())
            QDialog::accept();
    }

private:
    enum Event { changes, written, read, touched, executed };

    static Event eventOf(const Breakpoint& breakpoint) {
        if (breakpoint.kind != Breakpoint::Kind::memory)
            return breakpoint.kind == Breakpoint::Kind::variable ? changes : executed;
        return !breakpoint.reads ? written : breakpoint.writes ? touched : read;
    }

    static QLineEdit* addField(QFormLayout& form, const QString& label, const QString& id,
                               const std::string& text) {
        auto* field = new QLineEdit(fromUtf8(text));
        field->setObjectName(id);
        field->setFont(editor::codeFont());
        form.addRow(label, field);
        return field;
    }

    void showExamples() {
        const Breakpoint now = chosen();
        condition_->setPlaceholderText(now.speaksBasic() ? "X>100 AND A$=\"Y\""
                                                         : "B=0 AND [count]>5");
        if (target_) {
            target_->setPlaceholderText(now.speaksBasic() ? tr("X, A$, T(3) or T()")
                                        : now.kind == Breakpoint::Kind::address
                                            ? tr("OUTC or 0300H")
                                            : tr("count, PORO or 0B000H..0B0FFH"));
        }
    }

    Breakpoint breakpoint_;
    std::function<std::string(const Breakpoint&)> findError_;
    QComboBox* event_ = nullptr;
    QLineEdit* target_ = nullptr;
    QLineEdit* condition_ = nullptr;
    QSpinBox* fromHit_ = new QSpinBox;
    QLabel* error_ = new QLabel;
};

}  // namespace

QString titleOf(const Breakpoint& breakpoint, const QString& lineText) {
    const QString target = fromUtf8(breakpoint.target);
    const QString file = QFileInfo(target).fileName();
    switch (breakpoint.kind) {
    case Breakpoint::Kind::basicLine:
        if (const auto number = QRegularExpression("^\\d+").match(lineText); number.hasMatch())
            return BreakpointDialog::tr("%1, line %2").arg(file, number.captured());
        [[fallthrough]];
    case Breakpoint::Kind::assemblyLine: return file + ':' + QString::number(breakpoint.line);
    case Breakpoint::Kind::address: return BreakpointDialog::tr("At %1").arg(target);
    case Breakpoint::Kind::variable: return BreakpointDialog::tr("Change of %1").arg(target);
    case Breakpoint::Kind::memory: break;
    }
    return (!breakpoint.reads   ? BreakpointDialog::tr("Write of %1")
            : breakpoint.writes ? BreakpointDialog::tr("Read or write of %1")
                                : BreakpointDialog::tr("Read of %1"))
        .arg(target);
}

std::optional<Breakpoint>
editBreakpoint(QWidget& parent, const Breakpoint& breakpoint,
               const std::function<std::string(const Breakpoint&)>& findError) {
    BreakpointDialog dialog(parent, breakpoint, findError);
    return dialog.exec() == QDialog::Accepted ? std::optional(dialog.chosen()) : std::nullopt;
}

}  // namespace dai::app
