#include "app/debugging/breakpoints.h"

#include "app/debugging/margin.h"
#include "app/debugging/sources.h"
#include "app/shell/chrome.h"
#include "app/shell/profile.h"
#include "app/workbench.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <set>

namespace dai::app {
namespace {

using debug::Breakpoint;
using editor::SourceEditor;

constexpr auto breakpointsKey = "debug/breakpoints";
constexpr int breakpointsVersion = 1;
constexpr int settleMilliseconds = 200;

/// In the order of Breakpoint::Kind, as they are stored.
QStringList kindNames() { return {"basicLine", "assemblyLine", "address", "memory", "variable"}; }

bool isIn(const Breakpoints::Entry& entry, const std::string& file) {
    return entry.breakpoint.isOnLine() && entry.breakpoint.target == file;
}

QString textOfLine(const SourceEditor& editor, int line) { return editor.text(line - 1).trimmed(); }

}  // namespace

Breakpoints::Breakpoints(const Workbench& workbench, Sources& sources)
    : QObject(&workbench.chrome), workbench_(workbench), sources_(sources) {
    load();
    editsSettled_.setSingleShot(true);
    editsSettled_.setInterval(settleMilliseconds);
    connect(&editsSettled_, &QTimer::timeout, this, &Breakpoints::apply);
    connect(&sources, &Sources::changed, this, &Breakpoints::apply);
    connect(&workbench.tabs, &editor::EditorTabs::editorAdded, this, &Breakpoints::follow);
    connect(&workbench.tabs, &editor::EditorTabs::editorClosing, this,
            [this](const SourceEditor* editor) {
                const std::string file = editor->sourceName();
                followEdits();
                if (!editor->origin().onDisk && !debug::SourceMap::isFirmwareFile(file))
                    std::erase_if(entries_, [&](const Entry& entry) { return isIn(entry, file); });
                if (texts_.erase(file) > 0)
                    editsSettled_.start();
            });
}

const Breakpoints::Entry* Breakpoints::withId(int id) const {
    const auto found =
        std::ranges::find(entries_, id, [](const Entry& each) { return each.breakpoint.id; });
    return found == entries_.end() ? nullptr : &*found;
}

Breakpoint Breakpoints::onLine(const SourceEditor& editor, int line) {
    followEdits();
    for (const Entry& entry : entries_) {
        if (isIn(entry, editor.sourceName()) && entry.breakpoint.line == line)
            return entry.breakpoint;
    }
    const bool basic = editor.language() == editor::Language::basic;
    return {.kind = basic ? Breakpoint::Kind::basicLine : Breakpoint::Kind::assemblyLine,
            .target = editor.sourceName(),
            .line = line};
}

void Breakpoints::put(Breakpoint breakpoint) {
    followEdits();
    const Entry* old = withId(breakpoint.id);
    breakpoint.id = ++lastId_;
    Entry& entry =
        old ? entries_[static_cast<std::size_t>(old - entries_.data())] : entries_.emplace_back();
    entry.breakpoint = std::move(breakpoint);
    const Breakpoint& added = entry.breakpoint;
    if (const SourceEditor* editor =
            added.isOnLine() ? workbench_.tabs.named(added.target) : nullptr) {
        texts_[added.target] = editor->source();
        entry.lineText = textOfLine(*editor, added.line);
    }
    apply();
}

void Breakpoints::remove(int id) {
    std::erase_if(entries_, [id](const Entry& entry) { return entry.breakpoint.id == id; });
    apply();
}

void Breakpoints::removeAll() {
    entries_.clear();
    apply();
}

void Breakpoints::stopAtAccidents(bool wanted) {
    accidents_ = wanted;
    apply();
}

void Breakpoints::follow(SourceEditor* editor) {
    prepareMargins(*editor);
    findLinesIn(*editor);
    connect(editor, &SourceEditor::textChanged, this, [this, editor] {
        if (texts_.contains(editor->sourceName()))
            editsSettled_.start();
    });
    connect(editor, &SourceEditor::stateChanged, this,
            [this, editor, name = editor->sourceName()]() mutable {
                const std::string old = std::exchange(name, editor->sourceName());
                if (old == name || !texts_.contains(old))
                    return;
                std::erase_if(entries_, [&](const Entry& entry) { return isIn(entry, name); });
                for (Entry& entry : entries_) {
                    if (isIn(entry, old))
                        entry.breakpoint.target = name;
                }
                texts_[name] = std::move(texts_.extract(old).mapped());
                editsSettled_.start();
            });
}

void Breakpoints::findLinesIn(const SourceEditor& editor) {
    const std::string file = editor.sourceName();
    if (std::ranges::none_of(entries_, [&](const Entry& entry) { return isIn(entry, file); }))
        return;
    for (Entry& entry : entries_) {
        if (!isIn(entry, file))
            continue;
        int& line = entry.breakpoint.line;
        line = std::min(line, editor.lines());
        const auto holds = [&](int other) {
            return other >= 1 && other <= editor.lines() &&
                   textOfLine(editor, other) == entry.lineText;
        };
        int distance = 0;
        while (distance < editor.lines() && !holds(line + distance) && !holds(line - distance))
            ++distance;
        if (distance < editor.lines())
            line += holds(line + distance) ? distance : -distance;
        else if (!editor.origin().onDisk)
            line = 0;  // Another text that happens to have the same name.
    }
    std::erase_if(entries_, [&](const Entry& entry) {
        return isIn(entry, file) && entry.breakpoint.line == 0;
    });
    texts_[file] = editor.source();
    apply();
}

void Breakpoints::followEdits() {
    for (auto& [file, text] : texts_) {
        const SourceEditor* editor = workbench_.tabs.named(file);
        std::string edited = editor ? editor->source() : text;
        if (edited == text)
            continue;
        const debug::LineMatch match(text, edited);
        const auto oldLines = std::ranges::count(text, '\n') + 1;
        text = std::move(edited);
        for (Entry& entry : entries_) {
            if (!isIn(entry, file))
                continue;
            // One whose line is gone goes to the next.
            int& line = entry.breakpoint.line;
            while (line < oldLines && !match.toEdited(line))
                ++line;
            line = match.toEdited(line).value_or(editor->lines());
            entry.lineText = textOfLine(*editor, line);
        }
        std::set<int> taken;
        std::erase_if(entries_, [&, &name = file](const Entry& entry) {
            return isIn(entry, name) && !taken.insert(entry.breakpoint.line).second;
        });
    }
}

void Breakpoints::apply() {
    followEdits();
    editsSettled_.stop();
    const qt::FramePointer frame = workbench_.emulator.frame();
    debug::Traps traps{{}, accidents_};
    for (Entry& entry : entries_) {
        Breakpoint built = entry.breakpoint;
        if (built.isOnLine()) {
            const Location location = sources_.asBuilt(built.target, built.line);
            built.target = location.file;
            built.line = location.line;
        }
        debug::Binding binding = debug::bind(built, sources_.map(), frame->state);
        entry.obstacle = QString::fromStdString(binding.obstacle);
        const auto* code =
            binding.trap ? std::get_if<debug::CodeBreakpoint>(&binding.trap->kind) : nullptr;
        entry.place = code ? std::optional(code->place) : std::nullopt;
        if (binding.trap && built.enabled)
            traps.list.push_back(std::move(*binding.trap));
    }
    workbench_.emulator.perform([traps = std::move(traps)](debug::Session& session) {
        session.debugger().setTraps(traps);
    });
    for (SourceEditor* editor : workbench_.tabs.editors())
        mark(*editor);
    save();
    emit changed();
}

void Breakpoints::mark(SourceEditor& editor) const {
    clearMarks(editor, Mark::breakpoint, Mark::unbound);
    const std::string file = editor.sourceName();
    // Before the first run nothing is bound, and that is no cause for doubt.
    const bool inMachine = !entries_.empty() && sources_.map()->holds(file);
    for (const Entry& entry : entries_) {
        const Breakpoint& each = entry.breakpoint;
        if (!isIn(entry, file))
            continue;
        Mark mark =
            each.condition.empty() && each.fromHit == 1 ? Mark::breakpoint : Mark::conditional;
        if (inMachine && !entry.obstacle.isEmpty())
            mark = Mark::unbound;
        addMark(editor, each.enabled ? mark : Mark::disabled, each.line);
    }
}

void Breakpoints::load() {
    const QJsonObject stored =
        QJsonDocument::fromJson(
            workbench_.profile.settings().value(breakpointsKey).toString().toUtf8())
            .object();
    for (const auto& element : stored["list"].toArray()) {
        const QJsonObject each = element.toObject();
        const auto kind = kindNames().indexOf(each["kind"].toString());
        if (kind < 0)
            continue;
        entries_.push_back(
            {{.id = ++lastId_,
              .kind = static_cast<Breakpoint::Kind>(kind),
              .target = each["target"].toString().toStdString(),
              .line = std::max(each["line"].toInt(), 1),
              .bank = static_cast<unsigned>(each["bank"].toInt()) % machine::bankCount,
              .reads = each["reads"].toBool(),
              .writes = each["writes"].toBool(true),
              .condition = each["condition"].toString().toStdString(),
              .fromHit = std::clamp(each["fromHit"].toInt(), 1, Breakpoint::mostHits),
              .enabled = each["enabled"].toBool(true)},
             each["text"].toString()});
    }
}

void Breakpoints::save() const {
    QJsonArray list;
    for (const Entry& entry : entries_) {
        const Breakpoint& each = entry.breakpoint;
        list << QJsonObject{{"kind", kindNames()[static_cast<int>(each.kind)]},
                            {"target", QString::fromStdString(each.target)},
                            {"line", each.line},
                            {"text", entry.lineText},
                            {"bank", static_cast<int>(each.bank)},
                            {"reads", each.reads},
                            {"writes", each.writes},
                            {"condition", QString::fromStdString(each.condition)},
                            {"fromHit", each.fromHit},
                            {"enabled", each.enabled}};
    }
    QSettings& settings = workbench_.profile.settings();
    const QString text = QJsonDocument(QJsonObject{{"version", breakpointsVersion}, {"list", list}})
                             .toJson(QJsonDocument::Compact);
    if (list.isEmpty())
        settings.remove(breakpointsKey);
    else if (settings.value(breakpointsKey) != text)
        settings.setValue(breakpointsKey, text);
}

}  // namespace dai::app
