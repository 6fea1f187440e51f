#include "app/debugging/profile_panel.h"

#include "app/debugging/margin.h"
#include "app/debugging/sources.h"
#include "app/debugging/widgets.h"
#include "app/shell/chrome.h"
#include "app/shell/file_dialogs.h"
#include "app/shell/links.h"
#include "app/workbench.h"
#include "common/files.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"
#include "emulator/debug/profile_table.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QApplication>
#include <QComboBox>
#include <QHBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QTimer>
#include <QToolButton>
#include <QTreeView>

namespace dai::app {
namespace {

using debug::ProfileRow;

class ProfileModel final : public QAbstractTableModel {
    Q_DECLARE_TR_FUNCTIONS(ProfileModel)
public:
    enum Column { nameColumn, countColumn, timeColumn, shareColumn, textColumn, columns };
    enum class Shown { lines, routines, neverRun };
    using QAbstractTableModel::QAbstractTableModel;

    [[nodiscard]] const debug::ProfileTable& table() const { return table_; }
    [[nodiscard]] const ProfileRow& rowAt(int row) const {
        return table_.rows[order_[static_cast<std::size_t>(row)]];
    }

    void setTable(debug::ProfileTable table) { arrange(std::move(table)); }
    void setShown(Shown shown) {
        shown_ = shown;
        arrange(table_);
    }
    void sort(int column, Qt::SortOrder order) override {
        sortColumn_ = column;
        sortOrder_ = order;
        arrange(table_);
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(order_.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override { return columns; }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation /*orientation*/,
                                      int role) const override {
        if (role == Qt::TextAlignmentRole)
            return alignmentOf(section);
        if (role != Qt::DisplayRole)
            return {};
        return QStringList{tr("Where"), tr("Count"), tr("ms"), tr("Share"), tr("Code")}.value(
            section);
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const ProfileRow& row = rowAt(index.row());
        if (role == Qt::TextAlignmentRole)
            return alignmentOf(index.column());
        if (role == Qt::ForegroundRole && row.cost.count == 0)
            return QApplication::palette().placeholderText();
        if (role != Qt::DisplayRole)
            return {};
        switch (index.column()) {
        case nameColumn: return fromUtf8(row.name);
        case countColumn:
            return row.cost.count == 0 ? tr("never")
                                       : QLocale().toString(qlonglong{row.cost.count});
        case timeColumn: return QLocale().toString(debug::millisecondsOf(row.cost.ticks), 'f', 1);
        case shareColumn: return tr("%L1 %").arg(table_.percentOf(row), 0, 'f', 1);
        default: return fromUtf8(row.text);
        }
    }

private:
    static int alignmentOf(int column) {
        const bool isText = column == nameColumn || column == textColumn;
        return ((isText ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter).toInt();
    }

    void arrange(debug::ProfileTable table) {
        std::vector<std::size_t> order;
        for (std::size_t index = 0; index < table.rows.size(); ++index) {
            const ProfileRow& row = table.rows[index];
            if (shown_ == Shown::routines
                    ? !row.isLine()
                    : row.isLine() && (shown_ == Shown::lines || row.cost.count == 0))
                order.push_back(index);
        }
        std::ranges::stable_sort(order, [&](std::size_t first, std::size_t second) {
            if (sortOrder_ == Qt::DescendingOrder)
                std::swap(first, second);
            const ProfileRow& a = table.rows[first];
            const ProfileRow& b = table.rows[second];
            switch (sortColumn_) {
            case nameColumn: return first < second;
            case countColumn: return a.cost.count < b.cost.count;
            case textColumn: return a.text < b.text;
            default: return a.cost.ticks < b.cost.ticks;
            }
        });
        // A reset would throw the view back to its top, twice a second.
        const bool resized = order.size() != order_.size();
        if (resized)
            beginResetModel();
        table_ = std::move(table);
        order_ = std::move(order);
        if (resized)
            endResetModel();
        else if (!order_.empty())
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, textColumn));
    }

    debug::ProfileTable table_;
    std::vector<std::size_t> order_;
    Shown shown_ = Shown::lines;
    int sortColumn_ = timeColumn;
    Qt::SortOrder sortOrder_ = Qt::DescendingOrder;
};

/// It works while its command is checked, in sight or not, since the heat bars need it too.
class ProfilePanel final : public DebugPanel {
    Q_DECLARE_TR_FUNCTIONS(ProfilePanel)
public:
    ProfilePanel(const Workbench& workbench, Sources& sources)
        : DebugPanel(workbench.emulator), workbench_(workbench), sources_(sources) {
        constexpr int renewalMilliseconds = 500;
        workbench.chrome.menu(Menu::debug).addSeparator();
        toggle_ = workbench.chrome.addCommand(
            Menu::debug, {"debug/profile", tr("Pro&file"), {}, "profile"}, [] {});
        toggle_->setCheckable(true);
        toggle_->setToolTip(tr("Measure the time of each line, from the start of the history on"));
        connect(toggle_, &QAction::toggled, this, [this](bool on) {
            emulator().want(qt::Meter::profile, toggle_, on);
            if (!on)
                return timer_.stop(), takeProfile();
            timer_.start(renewalMilliseconds);
            Chrome::reveal(*this);
        });
        connect(&timer_, &QTimer::timeout, this, &ProfilePanel::takeProfile);
        connect(&workbench.tabs, &editor::EditorTabs::editorAdded, this,
                [this] { profile_.reset(); });
    }

private:
    void build() override {
        auto* view = new QTreeView;
        view->setModel(&model_);
        styleAsList(*view, "profileTable", tr("Profile"));
        view->setSortingEnabled(true);
        view->sortByColumn(ProfileModel::timeColumn, Qt::DescendingOrder);
        for (int column = 0; const int characters : {14, 11, 10, 9})
            view->setColumnWidth(column++, view->fontMetrics().horizontalAdvance('0') * characters);
        setPlaceholder(*view,
                       tr("Switch Profile on, before or after a run, to see where the time goes."));
        connect(view, &QTreeView::clicked, this, &ProfilePanel::showRow);
        connect(view, &QTreeView::activated, this, &ProfilePanel::showRow);
        setFocusProxy(view);

        auto* onOff = new QToolButton;
        onOff->setDefaultAction(toggle_);
        onOff->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        auto* shown = new QComboBox;
        shown->setObjectName("profileRows");
        shown->setAccessibleName(tr("Rows to show"));
        shown->addItems({tr("Lines"), tr("Routines"), tr("Never run")});
        connect(shown, &QComboBox::currentIndexChanged, this,
                [this](int index) { model_.setShown(static_cast<ProfileModel::Shown>(index)); });
        auto* clear = new QPushButton(tr("Clear"));
        clear->setToolTip(tr("Measure from this moment on"));
        connect(clear, &QPushButton::clicked, this, [this] {
            emulator().perform([](debug::Session& session) {
                if (auto& profiler = session.debugger().profiler)
                    profiler.emplace();
            });
        });
        auto* save = new QPushButton(tr("Save..."));
        save->setObjectName("profileSave");
        connect(save, &QPushButton::clicked, this, &ProfilePanel::saveTable);
        for (QWidget* button : {clear, save}) {
            button->setEnabled(toggle_->isChecked());
            connect(toggle_, &QAction::toggled, button, &QWidget::setEnabled);
        }
        total_ = new QLabel;
        total_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

        auto* controls = new QHBoxLayout;
        controls->setContentsMargins(4, 2, 4, 2);
        controls->setSpacing(6);
        for (QWidget* each : std::initializer_list<QWidget*>{onOff, shown, total_, clear, save})
            controls->addWidget(each, each == total_ ? 1 : 0);
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins({});
        layout->setSpacing(0);
        layout->addLayout(controls);
        layout->addWidget(view);
    }

    void display(const qt::Frame& /*frame*/) override {}

    void takeProfile() {
        const qt::FramePointer frame = emulator().frame();
        const auto profile = toggle_->isChecked() ? frame->profile : nullptr;
        if (std::exchange(profile_, profile) == profile && profile)
            return;
        ensureBuilt();
        model_.setTable(profile ? debug::tabulate(*profile, *sources_.map(), frame->state)
                                : debug::ProfileTable{});
        total_->setText(profile ? tr("%L1 ms in the program")
                                      .arg(debug::millisecondsOf(model_.table().total), 0, 'f', 1)
                                : QString());

        std::map<const editor::SourceEditor*, std::vector<LineHeat>> heat;
        addHeat(model_.table().rows, heat);
        const auto editors = workbench_.tabs.editors();
        const bool showsFirmware =
            std::ranges::any_of(editors, [](const editor::SourceEditor* each) {
                return debug::SourceMap::isFirmwareFile(each->sourceName());
            });
        if (const auto* code = profile && showsFirmware ? sources_.map()->firmwareCode() : nullptr)
            addHeat(debug::linesOf(*code, *profile), heat);
        for (editor::SourceEditor* each : editors)
            showHeat(*each, heat[each]);
    }

    void addHeat(const std::vector<ProfileRow>& rows,
                 std::map<const editor::SourceEditor*, std::vector<LineHeat>>& heat) {
        std::map<std::string_view, Ticks> hottest;
        for (const ProfileRow& row : rows) {
            Ticks& most = hottest[row.location.file];
            most = std::max({most, row.isLine() ? row.cost.ticks : 0, Ticks{1}});
        }
        std::string_view file;
        const editor::SourceEditor* editor = nullptr;
        for (const ProfileRow& row : rows) {
            if (std::exchange(file, row.location.file) != row.location.file)
                editor = sources_.editorOf(row.location.file);
            if (const auto line =
                    editor && row.isLine() ? sources_.lineNow(row.location) : std::nullopt)
                heat[editor].push_back(
                    {*line,
                     static_cast<double>(row.cost.ticks) / static_cast<double>(hottest[file]),
                     row.cost.count > 0});
        }
    }

    void showRow(const QModelIndex& index) {
        const ProfileRow row = model_.rowAt(index.row());
        if (!row.location.file.empty())
            sources_.show(row.location, Sources::Focus::stays);
        else if (row.kind == ProfileRow::Kind::instruction || row.kind == ProfileRow::Kind::routine)
            emit workbench_.links.disassemblyWanted(row.number);
    }

    void saveTable() {
        const QString path = workbench_.dialogs.fileToSave(tr("Save Profile"), tr("profile.tsv"),
                                                           {{tr("Tab-separated values"), {"tsv"}}});
        if (!path.isEmpty())
            workbench_.chrome.attempt(
                [&] { writeFile(path.toStdString(), asBytes(debug::toText(model_.table()))); });
    }

    const Workbench& workbench_;
    Sources& sources_;
    QAction* toggle_;
    QLabel* total_ = nullptr;
    QTimer timer_;
    ProfileModel& model_ = *new ProfileModel(this);
    std::shared_ptr<const debug::Profile> profile_;
};

}  // namespace

void addProfilePanel(const Workbench& workbench, Sources& sources) {
    workbench.chrome.addPanel("profile", ProfilePanel::tr("Profile"),
                              new ProfilePanel(workbench, sources), Place::belowScreen,
                              Presence::hidden);
}

}  // namespace dai::app
