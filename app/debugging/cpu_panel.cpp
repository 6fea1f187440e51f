#include "app/debugging/cpu_panel.h"

#include "app/debugging/call_stack_view.h"
#include "app/debugging/current_place.h"
#include "app/debugging/sources.h"
#include "app/debugging/watch_list.h"
#include "app/debugging/widgets.h"
#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "common/strings.h"
#include "editor/colours.h"
#include "editor/fonts.h"
#include "editor/plain_text.h"
#include "emulator/debug/code_expression.h"
#include "emulator/debug/listing.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QApplication>
#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QScrollArea>
#include <QSplitter>

namespace dai::app {
namespace {

using chips::I8080;

struct Register {
    const char* name;
    int digits;
    Word (*get)(const I8080&);
    void (*set)(I8080&, Word);
};

constexpr Register registers[] = {
    {"A", 2, [](const I8080& cpu) { return Word{cpu.a}; },
     [](I8080& cpu, Word value) { cpu.a = lowByte(value); }},
    {"BC", 4, [](const I8080& cpu) { return cpu.bc(); },
     [](I8080& cpu, Word value) { cpu.setBc(value); }},
    {"DE", 4, [](const I8080& cpu) { return cpu.de(); },
     [](I8080& cpu, Word value) { cpu.setDe(value); }},
    {"HL", 4, [](const I8080& cpu) { return cpu.hl(); },
     [](I8080& cpu, Word value) { cpu.setHl(value); }},
    {"SP", 4, [](const I8080& cpu) { return cpu.sp; },
     [](I8080& cpu, Word value) { cpu.sp = value; }},
    {"PC", 4, [](const I8080& cpu) { return cpu.pc; },
     [](I8080& cpu, Word value) { cpu.pc = value, cpu.halted = false; }},
};

/// One line of plain text, which is cut short sooner than widen the panel.
QLabel* lineLabel(const QString& id) {
    auto* label = new QLabel;
    label->setObjectName(id);
    label->setTextFormat(Qt::PlainText);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

class CpuPanel final : public DebugPanel {
    Q_DECLARE_TR_FUNCTIONS(CpuPanel)
public:
    CpuPanel(const Workbench& workbench, Sources& sources, CurrentPlace& place)
        : DebugPanel(workbench.emulator), workbench_(workbench), sources_(sources), place_(place) {
        connect(
            &workbench.emulator, &qt::Emulator::stopped, this,
            [this](const qt::FramePointer& frame) {
                earlier_ = std::exchange(latest_, Standstill{frame->state.cpu, frame->state.now});
                redisplay();
            });
        connect(&workbench.launcher, &Launcher::started, this, [this] {
            earlier_ = latest_ = std::nullopt;
            raised_ = false;
        });
        // Once a run: after that, the user's choice of panel stands.
        connect(&place, &CurrentPlace::stoppedInCode, this, [this] {
            if (!std::exchange(raised_, true))
                Chrome::reveal(*this);
        });
    }

private:
    struct Standstill {
        I8080 cpu;
        Ticks time = 0;
    };
    struct Row {
        QLineEdit* field;
        QLabel* meaning;
    };

    void build() override {
        auto* left = new QWidget;
        auto* grid = new QGridLayout(left);
        grid->setContentsMargins(6, 4, 6, 0);
        grid->setVerticalSpacing(2);
        for (const Register& each : registers)
            addRegister(*grid, each);
        grid->addLayout(makeFlags(), grid->rowCount(), 0, 1, 3);
        for (QLabel* label : {next_ = lineLabel("cpu/next"), states_ = lineLabel("cpu/states")})
            grid->addWidget(label, grid->rowCount(), 0, 1, 3);
        states_->setToolTip(tr("Clock ticks of 0.5 µs, with the waits for RAM and any interrupts"));
        next_->setFont(editor::codeFont());
        grid->setColumnStretch(2, 1);
        grid->setRowStretch(grid->rowCount(), 1);
        auto* scroller = new QScrollArea;
        scroller->setWidget(left);
        scroller->setWidgetResizable(true);
        scroller->setFrameShape(QFrame::NoFrame);
        scroller->setFocusPolicy(Qt::NoFocus);

        auto* right = new QSplitter(Qt::Vertical);
        right->addWidget(calls_ = new CallStackView(workbench_, sources_));
        right->addWidget(watches_ = new WatchList(workbench_, sources_));
        auto* halves = new QSplitter;
        halves->addWidget(scroller);
        halves->addWidget(right);
        halves->setStretchFactor(1, 1);
        halves->setSizes({left->sizeHint().width() + 16, 1});

        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->setSpacing(0);
        layout->addWidget(halves, 1);
        layout->addWidget(reason_ = lineLabel("cpu/reason"));
        reason_->setContentsMargins(6, 2, 6, 2);
        setFocusProxy(rows_.front().field);
    }

    void addRegister(QGridLayout& grid, const Register& which) {
        const Row row{new QLineEdit, lineLabel({})};
        row.field->setObjectName(QString("cpu/") + which.name);
        row.field->setAccessibleName(tr("Register %1").arg(which.name));
        row.field->setFont(editor::codeFont());
        row.field->setFixedWidth(row.field->fontMetrics().horizontalAdvance("000000") + 4);
        row.meaning->setFont(editor::codeFont());
        row.meaning->setForegroundRole(QPalette::PlaceholderText);
        connect(row.field, &QLineEdit::editingFinished, this,
                [this, row, &which] { takeEdit(*row.field, which); });
        const int line = static_cast<int>(rows_.size());
        grid.addWidget(new QLabel(which.name), line, 0);
        grid.addWidget(row.field, line, 1);
        grid.addWidget(row.meaning, line, 2);
        rows_.push_back(row);
    }

    QLayout* makeFlags() {
        auto* line = new QHBoxLayout;
        line->setSpacing(4);
        const auto add = [&](const QString& name, const QString& meaning,
                             const std::function<void(I8080&, bool)>& set) {
            auto* box = new QCheckBox(name);
            box->setObjectName("cpu/" + name);
            box->setAccessibleName(meaning);
            box->setToolTip(meaning);
            connect(box, &QCheckBox::clicked, this,
                    [this, set](bool on) { change([set, on](I8080& cpu) { set(cpu, on); }); });
            line->addWidget(box);
            boxes_.push_back(box);
        };
        QStringList meanings{tr("Sign"), tr("Zero"), tr("Auxiliary carry"), tr("Even parity"),
                             tr("Carry")};
        for (const debug::Flag& flag : debug::flags) {
            add(fromUtf8(flag.name), meanings.takeFirst(), [mask = flag.mask](I8080& cpu, bool on) {
                cpu.f = static_cast<Byte>(on ? cpu.f | mask : cpu.f & ~mask);
            });
        }
        add("EI", tr("Interrupts enabled"),
            [](I8080& cpu, bool on) { cpu.interruptsEnabled = on; });
        line->addStretch();
        return line;
    }

    void change(const std::function<void(I8080&)>& edit) {
        emulator().perform([edit](debug::Session& session) {
            session.change([&](machine::Machine& machine) { edit(machine.state().cpu); });
        });
    }

    void takeEdit(QLineEdit& field, const Register& which) {
        if (!field.isModified())
            return;
        field.setModified(false);
        const std::string text = field.text().trimmed().toStdString();
        const auto digits = parseUnsigned(text, 16);
        const assembler::Evaluation result =
            digits ? assembler::Evaluation{static_cast<Word>(*digits)}
                   : debug::CodeExpression(text, sources_.map()).evaluate(frame()->state);
        if (!result.value)
            workbench_.chrome.say(fromUtf8(result.error));
        else if (digits.value_or(*result.value) >> (4 * which.digits) != 0)
            workbench_.chrome.say(tr("%1 does not fit in %2").arg(field.text(), which.name));
        else
            return change([&which, value = *result.value](I8080& cpu) { which.set(cpu, value); });
        redisplay();
    }

    static void markIf(bool changed, QWidget& widget) {
        QPalette palette;
        if (changed) {
            const QColor colour = editor::Colours(QApplication::palette()).error;
            palette.setColor(QPalette::Text, colour);
            palette.setColor(QPalette::WindowText, colour);
        }
        widget.setPalette(palette);
        widget.setAccessibleDescription(changed ? tr("changed") : QString());
    }

    [[nodiscard]] QString meaningOf(const Register& which, const qt::Frame& frame) const {
        const Word value = which.get(frame.state.cpu);
        if (which.digits == 2) {
            const bool printable = value >= ' ' && value <= '~';
            return QString("%1 %2 %3")
                .arg(value, 8, 2, QChar('0'))
                .arg(value)
                .arg(printable ? QString("'%1'").arg(QChar(value)) : "");
        }
        const auto place = debug::CodeAddress::of(value, frame.state.devices.romBank());
        const std::string_view name = which.name;
        if (name == "SP")
            return "[" + hexDigits(frame.peekWord(value), 4) + "]";
        // Small numbers are counts far more often than they are vectors.
        const QString label =
            value >= sysvar::POROM && frame.paused() ? fromUtf8(sources_.map()->nameOf(place)) : "";
        if (name == "PC")
            return value >= bankedRomStart && value < romEnd
                       ? tr("bank %1 %2").arg(place.bank).arg(label)
                       : label;
        return "[" + hexDigits(frame.peek(value), 2) + "] " + label;
    }

    void display(const qt::Frame& frame) override {
        const I8080& cpu = frame.state.cpu;
        const bool compares = frame.paused() && earlier_;
        const I8080& before = compares ? earlier_->cpu : cpu;
        for (auto row = rows_.begin(); const Register& each : registers) {
            if (!row->field->isModified() || !frame.paused())
                row->field->setText(hexDigits(each.get(cpu), each.digits));
            row->field->setReadOnly(!frame.paused());
            markIf(each.get(cpu) != each.get(before), *row->field);
            (row++)->meaning->setText(meaningOf(each, frame));
        }
        auto box = boxes_.begin();
        const auto showFlag = [&](bool now, bool then) {
            (*box)->setChecked(now);
            (*box)->setEnabled(frame.paused());
            markIf(now != then, **box++);
        };
        for (const debug::Flag& flag : debug::flags)
            showFlag((cpu.f & flag.mask) != 0, (before.f & flag.mask) != 0);
        showFlag(cpu.interruptsEnabled, before.interruptsEnabled);

        if (!frame.paused())
            next_->clear();
        else if (cpu.halted)
            next_->setText(tr("Halted"));
        else
            next_->setText(fromUtf8(debug::listInstruction(*sources_.map(), frame.state, cpu.pc,
                                                           frame.state.devices.romBank())
                                        .text));
        const Ticks states = compares ? frame.state.now - earlier_->time : 0;
        states_->setText(!compares    ? QString()
                         : states < 0 ? tr("%L1 states before the last stop").arg(-states)
                                      : tr("%L1 states since the last stop").arg(states));
        reason_->setText(place_.reason());
        reason_->setToolTip(editor::plainToolTip(place_.reason()));
        reason_->setVisible(!place_.reason().isEmpty());
        calls_->follow(this->frame());
        watches_->follow(this->frame());
    }

    const Workbench& workbench_;
    Sources& sources_;
    CurrentPlace& place_;
    std::optional<Standstill> earlier_, latest_;
    bool raised_ = false;

    std::vector<Row> rows_;
    std::vector<QCheckBox*> boxes_;
    QLabel* next_ = nullptr;
    QLabel* states_ = nullptr;
    QLabel* reason_ = nullptr;
    CallStackView* calls_ = nullptr;
    WatchList* watches_ = nullptr;
};

}  // namespace

void addCpuPanel(const Workbench& workbench, Sources& sources, CurrentPlace& place) {
    workbench.chrome.addPanel("cpu", CpuPanel::tr("CPU"), new CpuPanel(workbench, sources, place),
                              Place::belowScreen);
}

}  // namespace dai::app
