#include "app/documents/documents.h"

#include "app/shell/chrome.h"
#include "basic/source.h"
#include "common/error.h"
#include "common/files.h"
#include "editor/editor_tabs.h"
#include "editor/source_editor.h"

#include <QDir>
#include <QFileInfo>

namespace dai::app {

using editor::Language;
using editor::Origin;
using editor::SourceEditor;

Documents::Documents(Chrome& chrome, editor::EditorTabs& tabs, FileDialogs& dialogs)
    : chrome_(chrome), tabs_(tabs), dialogs_(dialogs) {
    connect(&tabs, &QTabWidget::tabCloseRequested, this,
            [this](int index) { close(*tabs_.at(index)); });
}

FileKind Documents::kindOf(Language language) {
    if (language == Language::basic)
        return {tr("BASIC"), {"bas", "txt"}};
    return {tr("8080 assembly"), {"asm", "inc", "mac", "a80", "s", "lib"}};
}

SourceEditor& Documents::open(const QString& path) {
    const QFileInfo file(path);
    for (SourceEditor* editor : tabs_.editors()) {
        if (editor->origin().onDisk && QFileInfo(editor->origin().name) == file &&
            (file.exists() || editor->origin().name == path)) {
            tabs_.setCurrentWidget(editor);
            return *editor;
        }
    }
    const TextFile content = readTextFile(path.toStdString());
    SourceEditor& editor = tabs_.add(std::make_unique<SourceEditor>(
        Origin{QDir::cleanPath(file.absoluteFilePath()), true, content.format},
        program::languageOf(path.toStdString(), content.text), content.text));
    emit matchesDisk(&editor);
    return editor;
}

SourceEditor& Documents::openCopy(const QString& name, std::string_view source) {
    if (SourceEditor* same = tabs_.named(name.toStdString());
        same && !source.empty() && same->source() == source) {
        tabs_.setCurrentWidget(same);
        return *same;
    }
    return tabs_.add(std::make_unique<SourceEditor>(
        Origin{unusedName(name)}, program::languageOf(name.toStdString(), source), source));
}

SourceEditor& Documents::openBuiltIn(const QString& name, std::string_view source) {
    SourceEditor& editor = openCopy(name, source);
    editor.setReadOnly(true);
    emit editor.stateChanged();
    return editor;
}

SourceEditor& Documents::openNew(Language language) {
    return openCopy(tr("untitled") + '.' + kindOf(language).extensions.first(), {});
}

SourceEditor* Documents::show(const Location& location) {
    const QString name = QString::fromStdString(location.file);
    SourceEditor* editor = tabs_.named(location.file);
    if (!editor && QFileInfo(name).isAbsolute() && QFileInfo(name).isFile())
        chrome_.attempt([&] { editor = &open(name); });
    for (auto reader = builtIn_.begin(); !editor && reader != builtIn_.end(); ++reader) {
        try {
            editor = &openBuiltIn(name, (*reader)(location.file));
        } catch (const Error&) {
            continue;
        }
    }
    if (!editor)
        editor = tabs_.named(QFileInfo(name).fileName().toStdString());
    if (editor) {
        tabs_.setCurrentWidget(editor);
        if (location.line > 0)
            editor->goTo(location.line, location.column);
        editor->setFocus();
    }
    return editor;
}

bool Documents::save(SourceEditor& editor) {
    return editor.origin().onDisk ? write(editor, editor.origin().name) : saveAs(editor);
}

bool Documents::saveAs(SourceEditor& editor) {
    const Language other =
        editor.language() == Language::basic ? Language::assembly : Language::basic;
    const QString path = dialogs_.fileToSave(
        tr("Save As"), editor.origin().onDisk ? editor.origin().name : editor.title(),
        {kindOf(editor.language()), kindOf(other)});
    if (path.isEmpty())
        return false;
    if (const SourceEditor* rival = tabs_.named(path.toStdString()); rival && rival != &editor) {
        chrome_.ask(tr("That file is open in another tab. Close it first, or choose another name."),
                    path, {tr("OK")});
        return false;
    }
    return write(editor, path);
}

bool Documents::write(SourceEditor& editor, const QString& path) {
    emit editor.aboutToBeSaved();
    TextFormat format = editor.origin().format;
    auto bytes = encodeText(editor.source(), format);
    if (!bytes) {
        if (chrome_.ask(tr("%1 is in Windows-1252, which lacks some of the characters now in it.")
                            .arg(editor.title()),
                        {}, {tr("Save as &UTF-8"), tr("Cancel")}) != 0)
            return false;
        format.encoding = Encoding::utf8;
        bytes = encodeText(editor.source(), format);
    }
    if (!chrome_.attempt([&] { writeFile(path.toStdString(), bytes.value()); }))
        return false;
    editor.setReadOnly(false);
    editor.setOrigin({path, true, format});
    editor.markSaved();
    emit matchesDisk(&editor);
    saveUsedSources(editor);
    emit saved(&editor);
    return true;
}

void Documents::saveUsedSources(const SourceEditor& user) {
    if (user.language() != Language::basic)
        return;
    for (const basic::UsedFile& used : basic::usedFiles(user.source())) {
        SourceEditor* part = tabs_.named(used.name);
        const auto path = QString::fromStdString(resolveBeside(user.sourceName(), used.name));
        if (part && !part->origin().onDisk && !QFileInfo::exists(path) && write(*part, path))
            chrome_.say(tr("%1 was saved beside %2").arg(part->title(), user.title()));
    }
}

bool Documents::mayClose(SourceEditor& editor) {
    if (!editor.isUnsaved())
        return true;
    tabs_.setCurrentWidget(&editor);
    const int answer = chrome_.ask(tr("Save the changes to %1?").arg(editor.title()), {},
                                   {tr("&Save"), tr("&Discard"), tr("Cancel")});
    return answer == 0 ? save(editor) : answer == 1;
}

bool Documents::close(SourceEditor& editor) {
    if (!mayClose(editor))
        return false;
    tabs_.discard(editor);
    return true;
}

bool Documents::mayCloseAll() {
    return std::ranges::all_of(tabs_.editors(),
                               [this](SourceEditor* editor) { return mayClose(*editor); });
}

QString Documents::unusedName(const QString& wanted) const {
    const QFileInfo file(wanted);
    QString name = wanted;
    for (int number = 2; tabs_.named(name.toStdString()); ++number)
        name = QString("%1-%2.%3")
                   .arg(file.completeBaseName(), QString::number(number), file.suffix());
    return name;
}

}  // namespace dai::app
