#pragma once

#include "app/debugging/widgets.h"
#include "app/shell/links.h"
#include "basic/ram.h"
#include "emulator/qt/frame.h"

#include <QAbstractItemModel>
#include <QCoreApplication>

namespace dai::app {

/// BASIC's variables by name, with an array's elements as its children.
class VariablesModel final : public QAbstractItemModel {
    Q_DECLARE_TR_FUNCTIONS(VariablesModel)
public:
    enum Column { nameColumn, valueColumn, typeColumn, addressColumn, columns };

    /// A scalar, an element, or a whole array.
    struct Item {
        QString name;  ///< As an expression would have it; an array's ends in `()`.
        basic::Type type = basic::Type::fpt;
        MemoryRange bytes;  ///< Of a string, its pointer.
        bool isArray = false;
    };
    using Editor = std::function<void(const Item& item, const QString& text)>;

    VariablesModel(QObject* parent, Editor editor)
        : QAbstractItemModel(parent), editor_(std::move(editor)) {}

    void follow(const qt::FramePointer& frame);
    [[nodiscard]] Item itemAt(const QModelIndex& index) const;
    /// The scalar or element whose value, or whose string, holds the address.
    [[nodiscard]] QModelIndex indexOf(Address address) const;

    [[nodiscard]] QModelIndex index(int row, int column,
                                    const QModelIndex& parent = {}) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex& child) const override;
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override { return columns; }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    [[nodiscard]] const basic::Variable& variableAt(const QModelIndex& index) const;
    [[nodiscard]] QString valueText(const QModelIndex& index, const machine::Ram& ram) const;
    [[nodiscard]] QString editText(const QModelIndex& index) const;

    Editor editor_;
    qt::FramePointer frame_;
    Baseline baseline_;
    std::vector<basic::Variable> variables_;
    basic::ImpState imp_;
    bool marksChanges_ = false;
};

}  // namespace dai::app
