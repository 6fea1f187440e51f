#include "app/debugging/variables_model.h"

#include "app/debugging/widgets.h"
#include "basic/number_text.h"
#include "editor/colours.h"
#include "editor/plain_text.h"
#include "emulator/debug/listing.h"

#include <QApplication>

namespace dai::app {
namespace {

using basic::Variable;

/// An index's id is 0 for a variable, and for an element its array's row plus one.
bool isElement(const QModelIndex& index) { return index.internalId() != 0; }

bool haveOneShape(const Variable& a, const Variable& b) {
    return a.symbol == b.symbol && a.array.has_value() == b.array.has_value() &&
           (!a.array || a.array->bounds == b.array->bounds);
}

QString joined(const std::vector<int>& numbers) {
    QStringList texts;
    for (const int number : numbers)
        texts << QString::number(number);
    return texts.join(',');
}

/// From the heap to the end of the symbol table.
ByteView basicMemory(const qt::Frame& frame) {
    const basic::MemoryPointers at = basic::readPointers(frame.state.ram);
    return at.inOrder() ? ByteView(frame.state.ram).first(at.free).subspan(at.heap)
                        : frame.state.ram;
}

}  // namespace

void VariablesModel::follow(const qt::FramePointer& frame) {
    const qt::FramePointer last = std::exchange(frame_, frame);
    const auto differs = [&](const qt::FramePointer& other) {
        return !std::ranges::equal(basicMemory(*other), basicMemory(*frame));
    };
    baseline_.follow(frame);
    const bool marked = std::exchange(marksChanges_, differs(baseline_.frame()));
    if (last && !differs(last) && !marked && !marksChanges_)
        return;

    std::vector<Variable> variables = basic::readVariables(frame->state.ram);
    std::ranges::stable_sort(
        variables, {}, [](const Variable& each) -> const std::string& { return each.symbol.name; });
    imp_ = basic::readImpState(frame->state.ram);
    if (!std::ranges::equal(variables, variables_, haveOneShape)) {
        beginResetModel();
        variables_ = std::move(variables);
        baseline_.restart();
        return endResetModel();
    }
    variables_ = std::move(variables);
    if (variables_.empty())
        return;
    emit dataChanged(index(0, nameColumn), index(rowCount() - 1, addressColumn));
}

const Variable& VariablesModel::variableAt(const QModelIndex& index) const {
    return variables_[isElement(index) ? index.internalId() - 1
                                       : static_cast<std::size_t>(index.row())];
}

VariablesModel::Item VariablesModel::itemAt(const QModelIndex& index) const {
    const Variable& variable = variableAt(index);
    Item item{fromUtf8(variable.symbol.displayName(imp_)),
              variable.symbol.type,
              {variable.address},
              variable.symbol.isArray};
    std::size_t size = item.isArray || item.type == basic::Type::string ? 2 : 4;
    if (isElement(index)) {
        const auto element = static_cast<std::size_t>(index.row());
        item.name.insert(item.name.size() - 1, joined(variable.array->subscriptsOf(element)));
        item.bytes.first = variable.array->addressOf(element);
        item.isArray = false;
        size = variable.array->elementSize;
    } else if (variable.array) {
        item.bytes.first = variable.array->firstElement;
        size = variable.array->count * variable.array->elementSize;
    }
    item.bytes.last = static_cast<Address>(item.bytes.first + size - 1);
    return item;
}

QModelIndex VariablesModel::indexOf(Address address) const {
    const auto holder = debug::holderOf(frame_->state.ram, address);
    if (!holder)
        return {};
    for (int row = 0; const Variable& variable : variables_) {
        const QModelIndex top = index(row++, nameColumn);
        if (variable.address == holder->value)
            return top;
        if (const auto& array = variable.array; array && holder->value >= array->firstElement) {
            const std::size_t element = (holder->value - array->firstElement) / array->elementSize;
            if (element < array->count)
                return index(static_cast<int>(element), nameColumn, top);
        }
    }
    return {};
}

QModelIndex VariablesModel::index(int row, int column, const QModelIndex& parent) const {
    if (!hasIndex(row, column, parent))
        return {};
    return createIndex(row, column, static_cast<quintptr>(parent.isValid() ? parent.row() + 1 : 0));
}

QModelIndex VariablesModel::parent(const QModelIndex& child) const {
    return isElement(child) ? createIndex(static_cast<int>(child.internalId() - 1), 0)
                            : QModelIndex();
}

int VariablesModel::rowCount(const QModelIndex& parent) const {
    if (!parent.isValid())
        return static_cast<int>(variables_.size());
    const auto& array = variableAt(parent).array;
    return array && !isElement(parent) && parent.column() == 0 ? static_cast<int>(array->count) : 0;
}

QString VariablesModel::valueText(const QModelIndex& index, const machine::Ram& ram) const {
    constexpr std::size_t previewed = 16;
    const Item item = itemAt(index);
    if (!item.isArray)
        return fromUtf8(basic::describe(basic::readValue(ram, item.type, item.bytes.first)));
    const auto& array = variableAt(index).array;
    if (!array)
        return tr("(no DIM yet)");
    QStringList values;
    for (std::size_t element = 0; element < std::min(array->count, previewed); ++element)
        values << fromUtf8(
            basic::describe(basic::readValue(ram, item.type, array->addressOf(element))));
    return values.join(", ") + (array->count > previewed ? ", …" : "");
}

/// With every digit, so that what is left as it is stays as it is.
QString VariablesModel::editText(const QModelIndex& index) const {
    const Item item = itemAt(index);
    const basic::Value value = basic::readValue(frame_->state.ram, item.type, item.bytes.first);
    const auto* real = std::get_if<basic::Fpt>(&value);
    const std::string exact = real ? basic::exactText(basic::absolute(*real)) : "";
    return fromUtf8(exact.empty() ? basic::describe(value)
                                  : (basic::toDouble(*real) < 0 ? "-" : "") + exact);
}

QVariant VariablesModel::data(const QModelIndex& index, int role) const {
    const bool isValue = index.column() == valueColumn;
    if (role == Qt::ForegroundRole && index.column() != nameColumn) {
        const editor::Colours colours(QApplication::palette());
        if (!isValue)
            return colours.faint;
        const bool changed =
            valueText(index, baseline_.frame()->state.ram) != valueText(index, frame_->state.ram);
        return changed ? QVariant::fromValue(colours.error) : QVariant();
    }
    if (role == Qt::ToolTipRole && isValue)
        return editor::plainToolTip(valueText(index, frame_->state.ram));
    if (role == Qt::EditRole && isValue)
        return editText(index);
    if (role != Qt::DisplayRole)
        return {};
    const Item item = itemAt(index);
    switch (index.column()) {
    case nameColumn: return item.name;
    case valueColumn: return valueText(index, frame_->state.ram);
    case addressColumn: return hexWord(item.bytes.first);
    default: break;
    }
    const QString type = item.type == basic::Type::fpt       ? "FPT"
                         : item.type == basic::Type::integer ? "INT"
                                                             : "STR";
    const auto& array = variableAt(index).array;
    return item.isArray && array ? QString("%1(%2)").arg(type, joined(array->bounds)) : type;
}

QVariant VariablesModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const {
    if (role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Name"), tr("Value"), tr("Type"), tr("Address")}.value(section);
}

Qt::ItemFlags VariablesModel::flags(const QModelIndex& index) const {
    const bool editable = index.column() == valueColumn &&
                          (isElement(index) || !variableAt(index).symbol.isArray) &&
                          (frame_->paused() || !frame_->busy);
    return QAbstractItemModel::flags(index) | (editable ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool VariablesModel::setData(const QModelIndex& index, const QVariant& value, int /*role*/) {
    if (value.toString() != editText(index))
        editor_(itemAt(index), value.toString());
    return true;
}

}  // namespace dai::app
