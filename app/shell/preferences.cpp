#include "app/shell/preferences.h"

#include "app/shell/chrome.h"

#include <QActionGroup>
#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QMenu>

namespace dai::app {
namespace {

QWidget* switchFor(QAction& action) {
    auto* box = new QCheckBox(action.iconText());
    box->setObjectName(action.objectName());
    box->setChecked(action.isChecked());
    box->setEnabled(action.isEnabled());
    QObject::connect(&action, &QAction::enabledChanged, box, &QWidget::setEnabled);
    QObject::connect(box, &QCheckBox::clicked, &action, &QAction::trigger);
    QObject::connect(&action, &QAction::toggled, box, &QCheckBox::setChecked);
    return box;
}

QWidget* choiceFor(const QActionGroup& group) {
    auto* choice = new QComboBox;
    const QList<QAction*> actions = group.actions();
    for (const QAction* action : actions)
        choice->addItem(action->iconText());
    choice->setCurrentIndex(static_cast<int>(actions.indexOf(group.checkedAction())));
    QObject::connect(choice, &QComboBox::currentIndexChanged, choice,
                     [actions](int index) { actions[index]->trigger(); });
    return choice;
}

void showPreferences(Chrome& chrome) {
    QDialog dialog(&chrome);
    dialog.setWindowTitle(Chrome::tr("Preferences"));
    auto* page = new QVBoxLayout(&dialog);
    page->setSizeConstraint(QLayout::SetFixedSize);
    const auto addGroup = [&](const QString& title, const QStringList& commands) {
        auto* group = new QGroupBox(title);
        auto* form = new QFormLayout(group);
        for (const QString& id : commands)
            form->addRow(switchFor(chrome.action(id)));
        page->addWidget(group);
        return form;
    };
    addGroup(Chrome::tr("Window"), {"view/panelTitles"})
        ->insertRow(0, Chrome::tr("&Theme:"),
                    choiceFor(*chrome.findChild<QActionGroup*>("view/theme")));
    addGroup(Chrome::tr("Editor"),
             {"editor/completion", "editor/callTips", "editor/autoNumber", "editor/swatches",
              "editor/codeMargin", "editor/folding", "editor/wrap", "editor/blanks", "run/onSave"});
    addGroup(Chrome::tr("Machine"),
             {"machine/sound", "machine/scanLines", "machine/capitals", "machine/keysByPosition",
              "machine/mathChip", "machine/waitStates"});

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    page->addWidget(buttons);
    dialog.exec();
}

}  // namespace

void addPreferences(Chrome& chrome) {
    chrome.menu(Menu::edit).addSeparator();
    chrome.addCommand(Menu::edit,
                      {"edit/preferences", Chrome::tr("Preferences..."), Qt::CTRL | Qt::Key_Comma},
                      [&chrome] { showPreferences(chrome); });
}

}  // namespace dai::app
