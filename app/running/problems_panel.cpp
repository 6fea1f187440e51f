#include "app/running/problems_panel.h"

#include "app/documents/documents.h"
#include "app/running/launcher.h"
#include "app/running/problems.h"
#include "app/shell/chrome.h"
#include "app/shell/icons.h"
#include "app/workbench.h"
#include "editor/plain_text.h"

#include <QDockWidget>
#include <QFileInfo>
#include <QHeaderView>
#include <QPainter>

namespace dai::app {
namespace {

enum ProblemColumn { messageColumn, placeColumn };
constexpr std::size_t mostListedProblems = 500;

}  // namespace

ProblemsPanel::ProblemsPanel(const Workbench& workbench) : workbench_(workbench) {
    setColumnCount(2);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setItemsExpandable(false);
    setUniformRowHeights(true);
    setFrameShape(QFrame::NoFrame);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(messageColumn, QHeaderView::Stretch);
    header()->setSectionResizeMode(placeColumn, QHeaderView::ResizeToContents);
    workbench.chrome.addPanel("problems", tr("Problems"), this, Place::belowEditor);

    connect(&workbench.problems, &Problems::changed, this, &ProblemsPanel::refresh);
    connect(&workbench.launcher, &Launcher::failed, this, [this] { Chrome::reveal(*this); });
    const auto jump = [this](const QTreeWidgetItem* item) {
        // A copy, since opening a file may refill the list.
        workbench_.documents.show(Location(places_.at(item->data(0, Qt::UserRole).toUInt())));
    };
    connect(this, &QTreeWidget::itemClicked, this, jump);
    connect(this, &QTreeWidget::itemActivated, this, jump);
}

void ProblemsPanel::refresh() {
    clear();
    places_.clear();
    const Diagnostics all = workbench_.problems.all();
    for (const Diagnostic& problem :
         std::span(all).first(std::min(all.size(), mostListedProblems))) {
        auto* item = new QTreeWidgetItem(this);
        describe(*item, problem.severity, problem.location, problem.message);
        for (const DiagnosticNote& note : problem.notes)
            describe(*new QTreeWidgetItem(item), Severity::note, note.location, note.message);
    }
    expandAll();
    parentWidget()->setWindowTitle(all.empty() ? tr("Problems")
                                               : tr("Problems (%1)").arg(all.size()));
}

void ProblemsPanel::describe(QTreeWidgetItem& item, Severity severity, const Location& location,
                             const std::string& message) {
    const QString text = QString::fromStdString(message);
    const QString file = QString::fromStdString(location.file);
    QString place = QFileInfo(file).fileName();
    for (const int number : {location.line, location.column}) {
        if (number > 0)
            place += ':' + QString::number(number);
    }
    item.setIcon(messageColumn, icon(severity == Severity::error     ? "error"
                                     : severity == Severity::warning ? "warning"
                                                                     : "note"));
    item.setText(messageColumn, text);
    item.setToolTip(messageColumn, editor::plainToolTip(text));
    item.setText(placeColumn, place);
    item.setToolTip(placeColumn, editor::plainToolTip(file));
    item.setData(0, Qt::UserRole, static_cast<uint>(places_.size()));
    places_.push_back(location);
}

void ProblemsPanel::paintEvent(QPaintEvent* event) {
    QTreeWidget::paintEvent(event);
    if (topLevelItemCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setPen(palette().color(QPalette::PlaceholderText));
    painter.drawText(viewport()->rect(), Qt::AlignCenter, tr("No problems. Press F5 to run."));
}

}  // namespace dai::app
