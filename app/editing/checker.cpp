#include "app/editing/checker.h"

#include "app/running/problems.h"
#include "app/shell/chrome.h"
#include "app/workbench.h"
#include "editor/aids.h"
#include "editor/analysis/programs.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"
#include "resources/firmware_source/open_firmware_source.h"

#include <QGuiApplication>

namespace dai::app {
namespace {

using editor::SourceEditor;

constexpr int typingPauseMilliseconds = 250;

bool isFirmwareSource(const SourceEditor& editor) {
    return editor.isReadOnly() && editor.sourceName().starts_with("<firmware>/");
}

editor::AnalysisPointer firmwareAnalysis() {
    static const auto analysis =
        std::make_shared<const editor::Analysis>(resources::openFirmwareAssembly());
    return analysis;
}

}  // namespace

Checker::Checker(const Workbench& workbench) : QObject(&workbench.chrome), workbench_(workbench) {
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, &Checker::start);
    connect(&workbench.tabs, &editor::EditorTabs::editorAdded, this,
            [this](SourceEditor* editor) { watch(*editor); });
    connect(&workbench.tabs, &editor::EditorTabs::editorClosing, this,
            [this](SourceEditor* editor) {
                editor->disconnect(this);
                forgetRunOf(editor->sourceName());
                schedule(0);
            });
    connect(&workbench.problems, &Problems::changed, this, [this] {
        markRunError();
        if (!stale_)
            markProblems();
    });
    // Another program may have changed a file that is included but not open.
    connect(qGuiApp, &QGuiApplication::applicationStateChanged, this,
            [this](Qt::ApplicationState state) {
                if (state != Qt::ApplicationActive)
                    return;
                distrustEarlier_ = true;
                schedule(typingPauseMilliseconds);
            });
}

Checker::~Checker() {
    if (thread_)
        thread_->wait();
}

const editor::Analyses& Checker::current() {
    while (thread_ || stale_) {
        start();
        finish();
    }
    return analyses_;
}

void Checker::watch(SourceEditor& editor) {
    connect(&editor, &QsciScintilla::textChanged, this, [this, &editor] {
        schedule(typingPauseMilliseconds);
        forgetRunOf(editor.sourceName());
    });
    connect(&editor, &SourceEditor::stateChanged, this,
            [this, &editor, name = editor.sourceName()]() mutable {
                if (name == editor.sourceName())
                    return;
                schedule(0);
                forgetRunOf(std::exchange(name, editor.sourceName()));
            });
    schedule(0);
    // A run's error may be what the source was opened for.
    markedRun_.clear();
    markRunError();
}

void Checker::schedule(int milliseconds) {
    stale_ = true;
    pause_.start(milliseconds);
}

void Checker::start() {
    if (thread_)
        return;
    pause_.stop();
    stale_ = false;
    std::vector<program::Source> open;
    bool showsFirmware = false;
    for (const SourceEditor* editor : workbench_.tabs.editors()) {
        if (isFirmwareSource(*editor))
            showsFirmware = true;
        else
            open.push_back({editor->sourceName(), editor->language()});
    }
    editor::Analyses earlier =
        std::exchange(distrustEarlier_, false) ? editor::Analyses() : analyses_;
    thread_.reset(QThread::create([this, open, showsFirmware, earlier = std::move(earlier),
                                   reader = workbench_.tabs.sourceReader()] {
        try {
            found_ = editor::analyse(open, reader, earlier);
            if (showsFirmware)
                found_.push_back(firmwareAnalysis());
        } catch (const std::bad_alloc&) {
            found_.clear();  // The user can still edit and save.
        }
    }));
    // The context is the thread object, so that nothing arrives once current() has dealt with it.
    connect(
        thread_.get(), &QThread::finished, thread_.get(), [this] { finish(); },
        Qt::QueuedConnection);
    thread_->start(QThread::LowPriority);
}

void Checker::finish() {
    if (!thread_)
        return;
    thread_->wait();
    QCoreApplication::removePostedEvents(thread_.get());
    thread_.release()->deleteLater();
    analyses_ = std::exchange(found_, {});
    for (SourceEditor* editor : workbench_.tabs.editors()) {
        if (const auto analysis = editor::analysisOf(analyses_, editor->sourceName()))
            editor->setAnalysis(analysis);
    }
    if (!stale_)
        publish();
    else if (!pause_.isActive())
        start();
}

void Checker::publish() {
    std::map<std::string, Diagnostics> bySource;
    for (const std::string& source : std::exchange(reported_, {}))
        bySource[source];
    for (const SourceEditor* editor : workbench_.tabs.editors()) {
        bySource[editor->sourceName()];
        reported_.insert(editor->sourceName());
    }
    for (const editor::AnalysisPointer& analysis : analyses_) {
        const std::string& source = analysis->source().path;
        const SourceEditor* own = workbench_.tabs.named(source);
        if (own && own->isReadOnly())
            continue;
        // A closed file was built only for the sake of the open ones that it includes.
        std::ranges::copy_if(analysis->program().diagnostics, std::back_inserter(bySource[source]),
                             [&](const Diagnostic& found) {
                                 return own || workbench_.tabs.named(found.location.file);
                             });
        reported_.insert(source);
    }
    for (auto& [source, diagnostics] : bySource)
        workbench_.problems.setForSource(source, std::move(diagnostics));
    markProblems();
}

void Checker::markProblems() {
    std::map<std::string, Diagnostics> byFile;
    for (Diagnostic& problem : workbench_.problems.all())
        byFile[problem.location.file].push_back(std::move(problem));
    for (const SourceEditor* editor : workbench_.tabs.editors())
        editor::Aids::of(*editor).marks.setProblems(std::move(byFile[editor->sourceName()]));
}

void Checker::markRunError() {
    if (markedRun_ == workbench_.problems.ofRun())
        return;
    markedRun_ = workbench_.problems.ofRun();
    for (const SourceEditor* editor : workbench_.tabs.editors()) {
        const auto error = std::ranges::find_if(markedRun_, [&](const Diagnostic& each) {
            return each.severity == Severity::error && each.location.file == editor->sourceName();
        });
        editor::Aids::of(*editor).marks.setRunError(error == markedRun_.end() ? nullptr : &*error);
    }
}

void Checker::forgetRunOf(const std::string& source) {
    const auto concernsIt = [&](const Diagnostic& each) { return each.location.file == source; };
    if (std::ranges::none_of(workbench_.problems.ofRun(), concernsIt))
        return;
    // Later, since an editor must not be marked while it tells of a change.
    QTimer::singleShot(0, this, [this, old = workbench_.problems.ofRun()] {
        if (workbench_.problems.ofRun() == old)
            workbench_.problems.setForRun({});
    });
}

}  // namespace dai::app
