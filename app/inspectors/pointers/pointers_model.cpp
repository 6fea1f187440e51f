#include "app/inspectors/pointers/pointers_model.h"

#include "app/inspectors/memory/atlas.h"
#include "app/inspectors/number_text.h"
#include "app/inspectors/pointers/decoding.h"
#include "editor/colours.h"

#include <QFont>
#include <QGuiApplication>
#include <QPalette>

namespace dai::app {
namespace {

constexpr QChar pinnedMark(u'★');
constexpr QChar unpinnedMark(u'☆');

struct VariableGroup {
    std::string_view name;
    QString title;
};

/// The most looked for come first. One that is not named here follows under its own name.
std::vector<VariableGroup> variableGroups() {
    std::vector<VariableGroup> groups{{"memory", PointersModel::tr("BASIC's memory")},
                                      {"screen", PointersModel::tr("Screen")},
                                      {"text", PointersModel::tr("Text and cursor")},
                                      {"graphics", PointersModel::tr("Graphics")},
                                      {"basic", PointersModel::tr("The running program")},
                                      {"interrupts", PointersModel::tr("Interrupts")},
                                      {"vectors", PointersModel::tr("Vectors")},
                                      {"banks", PointersModel::tr("ROM banks")},
                                      {"keyboard", PointersModel::tr("Keyboard")},
                                      {"sound", PointersModel::tr("Sound")},
                                      {"io", PointersModel::tr("Input and output")},
                                      {"tape", PointersModel::tr("Tape")},
                                      {"math", PointersModel::tr("Arithmetic")},
                                      {"encoder", PointersModel::tr("Implicit types")},
                                      {"editor", PointersModel::tr("EDIT")},
                                      {"monitor", PointersModel::tr("Monitor")},
                                      {"spare", PointersModel::tr("Free for programs")},
                                      {"stack", PointersModel::tr("Stack")},
                                      {"discrete", PointersModel::tr("Ports: latches")}};
    for (const SystemVariable& variable : systemVariables()) {
        if (std::ranges::find(groups, variable.group, &VariableGroup::name) != groups.end())
            continue;
        const QString name = fromUtf8(variable.group);
        groups.push_back({variable.group, variable.kind == VariableKind::port
                                              ? PointersModel::tr("Ports: %1").arg(name.toUpper())
                                              : name});
    }
    return groups;
}

}  // namespace

PointersModel::PointersModel(const Atlas& atlas, QObject* parent)
    : LiveModel({{{}},
                 {tr("Name"), code},
                 {tr("At"), code | faint},
                 {tr("Value"), code | glowing},
                 {tr("Decoded")},
                 {tr("Meaning"), faint}},
                parent),
      atlas_(atlas) {}

void PointersModel::arrange(const QString& filter, const QStringList& pinned) {
    const QStringList words = filter.split(' ', Qt::SkipEmptyParts);
    std::vector<Row> rows;
    listed_.clear();
    const auto addGroup = [&](const QString& title, const auto& belongs) {
        bool headed = false;
        for (const SystemVariable& variable : systemVariables()) {
            const QString name = fromUtf8(variable.name);
            const Row row{QString(pinned.contains(name) ? pinnedMark : unpinnedMark),
                          name,
                          hexWord(variable.address),
                          {},
                          {},
                          fromUtf8(variable.meaning)};
            if (!belongs(variable, row))
                continue;
            if (!std::exchange(headed, true)) {
                rows.push_back({title});
                listed_.push_back(nullptr);
            }
            rows.push_back(row);
            listed_.push_back(&variable);
        }
    };
    addGroup(tr("Pinned"),
             [](const SystemVariable&, const Row& row) { return row[pinColumn] == pinnedMark; });
    for (const VariableGroup& group : variableGroups()) {
        addGroup(group.title, [&](const SystemVariable& variable, const Row& row) {
            return variable.group == group.name && row[pinColumn] != pinnedMark &&
                   std::ranges::all_of(words, [&](const QString& word) {
                       return (row.join(' ') + ' ' + group.title)
                           .contains(word, Qt::CaseInsensitive);
                   });
        });
    }
    replaceRows(withValues(std::move(rows)));
}

void PointersModel::refresh() { setRows(withValues(rows()), atlas_.frame()); }

std::vector<LiveModel::Row> PointersModel::withValues(std::vector<Row> rows) const {
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (!listed_[row])
            continue;
        const DecodedVariable decoded = decodeVariable(atlas_, *listed_[row]);
        rows[row][valueColumn] = decoded.value;
        rows[row][wordsColumn] = decoded.words;
    }
    return rows;
}

const SystemVariable* PointersModel::variableAt(int row) const {
    return row >= 0 && row < std::ssize(listed_) ? listed_[static_cast<std::size_t>(row)] : nullptr;
}

int PointersModel::rowOf(const SystemVariable* variable) const {
    const auto found = std::ranges::find(listed_, variable);
    return variable && found != listed_.end() ? static_cast<int>(found - listed_.begin()) : -1;
}

QVariant PointersModel::data(const QModelIndex& index, int role) const {
    const bool heading = !variableAt(index.row());
    if (heading && role == Qt::FontRole) {
        QFont bold;
        bold.setBold(true);
        return bold;
    }
    if (heading && role == Qt::BackgroundRole)
        return editor::Colours(QGuiApplication::palette()).currentLine;
    if (!heading && index.column() == pinColumn) {
        const bool pinned = LiveModel::data(index, Qt::DisplayRole).toString() == pinnedMark;
        if (role == Qt::ForegroundRole) {
            const editor::Colours colours(QGuiApplication::palette());
            return pinned ? colours.warning : colours.faint;
        }
        if (role == Qt::ToolTipRole || role == Qt::AccessibleTextRole)
            return pinned ? tr("Unpin") : tr("Pin to the top");
    }
    return LiveModel::data(index, role);
}

Qt::ItemFlags PointersModel::flags(const QModelIndex& index) const {
    return variableAt(index.row()) ? LiveModel::flags(index) : Qt::ItemIsEnabled;
}

}  // namespace dai::app
