#include "app/debugging/variables_panel.h"

#include "app/debugging/breakpoints.h"
#include "app/debugging/sources.h"
#include "app/debugging/variables_model.h"
#include "app/debugging/widgets.h"
#include "app/running/launcher.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "emulator/debug/assignment.h"
#include "emulator/debug/commands.h"
#include "emulator/qt/emulator.h"

#include <QHeaderView>
#include <QTreeView>
#include <QVBoxLayout>

namespace dai::app {
namespace {

using Item = VariablesModel::Item;

class VariablesPanel final : public DebugPanel {
    Q_DECLARE_TR_FUNCTIONS(VariablesPanel)
public:
    VariablesPanel(const Workbench& workbench, Sources& sources, Breakpoints& breakpoints)
        : DebugPanel(workbench.emulator), workbench_(workbench), sources_(sources),
          breakpoints_(breakpoints) {
        // Once a run: after that, the user's choice of panel stands.
        connect(&workbench.launcher, &Launcher::started, this, [this] { raised_ = false; });
        connect(&workbench.emulator, &qt::Emulator::stopped, this,
                [this](const qt::FramePointer& frame) {
                    if (frame->stop->level == debug::Level::basic &&
                        frame->stop->cause != debug::StopCause::request &&
                        !std::exchange(raised_, true))
                        Chrome::reveal(*this);
                });
    }

private:
    void build() override {
        model_ = new VariablesModel(this, std::bind_front(&VariablesPanel::assign, this));
        view_ = new QTreeView;
        view_->setModel(model_);
        // The signal names only the top rows, and the view would leave the elements as they were.
        connect(model_, &VariablesModel::dataChanged, view_->viewport(),
                qOverload<>(&QWidget::update));
        styleAsList(*view_, "variableList", tr("Variables"));
        view_->setRootIsDecorated(true);
        view_->setEditTriggers(QTreeView::NoEditTriggers);
        view_->header()->setStretchLastSection(false);
        for (int column = 0; const int characters : {18, 0, 12, 9})
            view_->setColumnWidth(column++,
                                  view_->fontMetrics().horizontalAdvance('0') * characters);
        view_->header()->setSectionResizeMode(VariablesModel::valueColumn, QHeaderView::Stretch);
        setPlaceholder(*view_, tr("The variables of a BASIC program show here while it runs."));
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->addWidget(view_);
        setFocusProxy(view_);

        view_->setContextMenuPolicy(Qt::ActionsContextMenu);
        QAction* edit = addCommand("variables/edit", tr("&Edit Value"),
                                   [this](const Item& item) { editValue(item); });
        connect(view_, &QTreeView::activated, edit, &QAction::trigger);
        addCommand("variables/watch", tr("&Stop When It Changes"), [this](const Item& item) {
            breakpoints_.put(
                {.kind = debug::Breakpoint::Kind::variable, .target = item.name.toStdString()});
            workbench_.chrome.say(
                tr("The program will stop when %1 changes: see View > Breakpoints").arg(item.name));
        });
        addCommand("variables/whoWrote", tr("&Who Wrote This?"),
                   [this](const Item& item) { whoWrote(item); });
        addCommand("variables/bytes", tr("Show in &Memory"),
                   [this](const Item& item) { emit workbench_.links.bytesWanted(item.bytes); });
        linkSelection();
    }

    QAction* addCommand(const QString& id, const QString& text,
                        const std::function<void(const Item&)>& handler) {
        auto* action = new QAction(text, view_);
        action->setObjectName(id);
        connect(action, &QAction::triggered, this, [this, handler] {
            if (view_->currentIndex().isValid())
                handler(model_->itemAt(view_->currentIndex()));
        });
        view_->addAction(action);
        return action;
    }

    void linkSelection() {
        connect(view_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
                [this](const QModelIndex& index) {
                    if (index.isValid() && !following_)
                        emit workbench_.links.selected(model_->itemAt(index).bytes, this);
                });
        connect(&workbench_.links, &Links::selected, this,
                [this](MemoryRange range, const QObject* origin) {
                    // Going to a write moves the editor's cursor, and the user may ask again.
                    if (const auto index = model_->indexOf(range.first);
                        origin != this && index.isValid())
                        selectQuietly(index);
                });
        // A new run or a DIM makes the list anew, and what the user was looking at should stay.
        connect(model_, &VariablesModel::modelAboutToBeReset, this, [this] {
            for (int row = 0; row < model_->rowCount(); ++row) {
                const QModelIndex index = model_->index(row, 0);
                if (model_->rowCount(index) > 0)
                    expanded_[model_->itemAt(index).name] = view_->isExpanded(index);
            }
        });
        connect(model_, &VariablesModel::modelReset, this, [this] {
            for (int row = 0; row < model_->rowCount(); ++row) {
                const QModelIndex index = model_->index(row, 0);
                view_->setExpanded(index, expanded_.value(model_->itemAt(index).name));
            }
        });
    }

    void selectQuietly(const QModelIndex& index) {
        following_ = true;
        view_->setCurrentIndex(index);
        following_ = false;
    }

    void editValue(const Item& item) {
        const QModelIndex value =
            view_->currentIndex().siblingAtColumn(VariablesModel::valueColumn);
        if (model_->flags(value).testFlag(Qt::ItemIsEditable))
            view_->edit(value);
        else if (!item.isArray)
            workbench_.chrome.say(tr("Pause the program (F8) to change a variable"));
    }

    void whoWrote(const Item& item) {
        if (item.isArray || item.type != basic::Type::string)
            return emit workbench_.links.lastWriteWanted(item.bytes, {});
        emulator().ask(
            [item](debug::Session& session) {
                return debug::goToLastWriteOfString(session, item.bytes.first);
            },
            this,
            [this, name = item.name](bool found) {
                if (!found)
                    workbench_.chrome.say(
                        tr("Nothing has written %1 since the history began").arg(name));
            });
    }

    void assign(const Item& item, const QString& text) {
        emulator().ask(
            [item, text = text.toStdString(),
             map = sources_.map()](debug::Session& session) -> QString {
                const machine::MachineState& state = session.machine().state();
                if (!debug::variablesAtRest(state, session.stop().value_or(debug::Stop{})))
                    return tr("BASIC is in the middle of a statement; step to the next one first");
                try {
                    machine::Ram ram = state.ram;
                    debug::assign(ram, item.bytes.first,
                                  debug::readTypedValue(text, item.type, state, map));
                    session.change([&](machine::Machine& machine) { machine.state().ram = ram; });
                    return {};
                } catch (const debug::BasicFault& fault) {
                    return fromUtf8(fault.message);
                }
            },
            this,
            [this, name = item.name](const QString& refusal) {
                if (!refusal.isEmpty())
                    workbench_.chrome.say(tr("%1 is unchanged: %2").arg(name, refusal));
            });
    }

    void display(const qt::Frame& /*frame*/) override { model_->follow(frame()); }

    const Workbench& workbench_;
    Sources& sources_;
    Breakpoints& breakpoints_;
    VariablesModel* model_ = nullptr;
    QTreeView* view_ = nullptr;
    QHash<QString, bool> expanded_;
    bool following_ = false;
    bool raised_ = false;
};

}  // namespace

void addVariablesPanel(const Workbench& workbench, Sources& sources, Breakpoints& breakpoints) {
    workbench.chrome.addPanel("variables", VariablesPanel::tr("Variables"),
                              new VariablesPanel(workbench, sources, breakpoints),
                              Place::belowEditor);
}

}  // namespace dai::app
