// What MemoryPanel does with the selected bytes.
#include "app/documents/documents.h"
#include "app/inspectors/memory/hex_view.h"
#include "app/inspectors/memory/meanings.h"
#include "app/inspectors/memory/memory_panel.h"
#include "app/inspectors/number_text.h"
#include "app/shell/chrome.h"
#include "app/shell/profile.h"
#include "app/workbench.h"
#include "common/error.h"
#include "common/files.h"
#include "emulator/debug/session.h"
#include "emulator/qt/emulator.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QInputDialog>
#include <QLineEdit>

namespace dai::app {
namespace {

std::vector<FileKind> rawBytesKinds() { return {{MemoryPanel::tr("Raw bytes"), {"bin"}}}; }

}  // namespace

void MemoryPanel::addActions() {
    const auto add = [this](const QString& id, const QString& text, const QKeySequence& shortcut,
                            const std::function<void()>& handler) {
        auto* action = new QAction(text, hex_);
        action->setObjectName("memory/" + id);
        action->setShortcut(shortcut);
        action->setShortcutContext(Qt::WidgetShortcut);
        action->setShortcutVisibleInContextMenu(true);
        connect(action, &QAction::triggered, this,
                [this, handler] { workbench_.chrome.attempt(handler); });
        hex_->addAction(action);
        return action;
    };
    const auto separate = [this] {
        auto* separator = new QAction(hex_);
        separator->setSeparator(true);
        hex_->addAction(separator);
    };
    const auto focus = [](QLineEdit* field) {
        field->setFocus();
        field->selectAll();
    };
    Links* links = &workbench_.links;

    add("follow", tr("Follow &Pointer"), Qt::Key_Return, [this] { followPointer(); });
    add("back", tr("&Back"), Qt::ALT | Qt::Key_Left, [this] { goBack(); });
    add("source", tr("Go to &Source Line"), Qt::Key_F12, [this] { showSource(); });
    add("disassemble", tr("&Disassemble"), {},
        [this, links] { emit links->disassemblyWanted(hex_->selection().first); });
    separate();
    add("whoWrote", tr("Who Wrote &This?"), {},
        [this, links] { emit links->lastWriteWanted(hex_->selection(), {}); });
    add("watchWrites", tr("Stop on &Write"), {},
        [this, links] { emit links->watchpointWanted(hex_->selection(), false, true); });
    add("watchReads", tr("Stop on &Read"), {},
        [this, links] { emit links->watchpointWanted(hex_->selection(), true, false); });
    separate();
    searches_ = {
        add("goTo", tr("&Go To"), Qt::CTRL | Qt::Key_G, [this, focus] { focus(place_); }),
        add("find", tr("&Find"), Qt::CTRL | Qt::Key_F, [this, focus] { focus(pattern_); }),
        add("findNext", tr("Find &Next"), Qt::Key_F3, [this] { findTyped(Direction::forwards); }),
        add("findPrevious", tr("Find Pre&vious"), Qt::SHIFT | Qt::Key_F3,
            [this] { findTyped(Direction::backwards); })};
    separate();
    add("undo", tr("&Undo Edit"), Qt::CTRL | Qt::Key_Z, [this] { undo(); });
    add("copy", tr("&Copy"), Qt::CTRL | Qt::Key_C, [this] { copy(); });
    add("paste", tr("P&aste"), Qt::CTRL | Qt::Key_V, [this] { paste(); });
    add("column", tr("Switch Between Digits and Te&xt"), Qt::Key_Insert,
        [this] { hex_->setTypesText(!hex_->typesText()); });
    add("load", tr("&Load Bytes Here..."), {}, [this] { loadBytes(); });
    add("save", tr("Sav&e Bytes..."), {}, [this] { saveBytes(); });
    separate();
    follows_ = add("followsSelection", tr("Follow &Other Views"), {}, [this] {
        workbench_.profile.settings().setValue(follows_->objectName(), follows_->isChecked());
    });
    follows_->setCheckable(true);
    follows_->setChecked(workbench_.profile.flag(follows_->objectName(), true));
}

void MemoryPanel::goToTyped() {
    const QString text = place_->text().trimmed();
    if (text.isEmpty())
        return hex_->setFocus();
    const auto place = findPlace(atlas_, text);
    if (!place)
        return tell(tr("“%1” is no address, name or BASIC line in this machine.").arg(text));
    jump(*place);
    hex_->setFocus();
}

void MemoryPanel::findTyped(Direction direction) {
    if (pattern_->text().isEmpty())
        return pattern_->setFocus();
    if (const auto found = findBytes(atlas_, pattern_->text(), hex_->selection().first, direction))
        return jump(*found);
    tell((parseHexBytes(pattern_->text())
              ? tr("The bytes %1 are nowhere in memory. Put text in quotes.")
              : tr("The text %1 is nowhere in memory."))
             .arg(pattern_->text()));
}

void MemoryPanel::followPointer() {
    const Address at = hex_->selection().first;
    const Word word = makeWord(atlas_.peek(static_cast<Address>(at + 1)), atlas_.peek(at));
    jump(meaningAt(atlas_, at).target.value_or(MemoryRange{word, word}));
}

void MemoryPanel::goBack() {
    if (trail_.empty())
        return tell(tr("There is no earlier place to go back to."));
    hex_->select(trail_.back());
    trail_.pop_back();
    announce();
}

void MemoryPanel::showSource() {
    const auto location = sources_.sourceOf(hex_->cursorAddress());
    if (!location || !workbench_.documents.show(*location))
        tell(tr("%1 does not come from a source that was run here.")
                 .arg(hexWord(hex_->cursorAddress())));
}

bool MemoryPanel::store(Address address, const Bytes& bytes) {
    const std::size_t end = address + bytes.size();
    if (end > (machine::isStack(address) ? stackEnd : ramSize)) {
        tell(machine::isWritable(address)
                 ? tr("%1 do not fit in the RAM from %2 on.")
                       .arg(sizeText(static_cast<int>(bytes.size())), hexWord(address))
                 : tr("%1 is not RAM, and cannot be edited.").arg(hexWord(address)));
        return false;
    }
    // The machine may be ahead of the frame that is shown, and only it knows what is overwritten.
    emulator().ask(
        [address, bytes](debug::Session& session) {
            Undo before{address, {}};
            session.change([&](machine::Machine& machine) {
                for (std::size_t offset = 0; offset < bytes.size(); ++offset)
                    before.bytes.push_back(machine.peek(static_cast<Address>(address + offset)));
                machine.poke(address, bytes);
            });
            return before;
        },
        this, [this](const Undo& before) { undos_.push_back(before); });
    return true;
}

void MemoryPanel::undo() {
    if (undos_.empty())
        return tell(tr("There is no edit to undo."));
    const Undo before = undos_.back();
    undos_.pop_back();
    emulator().perform([before](debug::Session& session) {
        session.change(
            [&](machine::Machine& machine) { machine.poke(before.address, before.bytes); });
    });
    hex_->select(upTo(before.address, before.address + before.bytes.size()));
    announce();
}

void MemoryPanel::copy() {
    const Bytes bytes = atlas_.peek(hex_->selection());
    QGuiApplication::clipboard()->setText(
        hex_->typesText() ? QString::fromLatin1(asText(bytes).data(), std::ssize(bytes))
                          : hexBytes(bytes));
}

void MemoryPanel::paste() {
    const QString text = QGuiApplication::clipboard()->text();
    const QByteArray characters = text.toLatin1();
    const auto bytes =
        hex_->typesText() ? Bytes(characters.begin(), characters.end()) : parseHexBytes(text);
    if (!bytes || bytes->empty())
        return tell(tr("The clipboard holds no hexadecimal bytes. Text goes in the text column."));
    if (const Address first = hex_->selection().first; store(first, *bytes))
        jump(upTo(first, first + bytes->size()));
}

void MemoryPanel::loadBytes() {
    const Address first = hex_->selection().first;
    const std::string path =
        workbench_.dialogs.fileToOpen(tr("Load Bytes at %1").arg(hexWord(first)), rawBytesKinds())
            .toStdString();
    if (path.empty())
        return;
    const Bytes bytes = readFile(path, addressCount);
    if (bytes.empty())
        throw Error(path, tr("the file is empty").toStdString());
    if (!store(first, bytes))
        throw Error(path, notice_.toStdString());
    jump(upTo(first, first + bytes.size()));
}

void MemoryPanel::saveBytes() {
    std::optional<MemoryRange> range = hex_->selection();
    if (sizeOf(*range) == 1) {
        const MemoryRange region = atlas_.regionAt(range->first).range;
        const QString text = QInputDialog::getText(
            this, tr("Save Bytes"), tr("First and last address:"), QLineEdit::Normal,
            hexWord(region.first) + ".." + hexWord(region.last));
        if (text.isEmpty())
            return;
        range = findPlace(atlas_, text);
        if (!range)
            return tell(tr("“%1” is no range. Write one as #0300..#03FF.").arg(text));
    }
    // What was on show when the user asked, though the machine runs on behind the dialog.
    const Bytes bytes = atlas_.peek(*range);
    const QString path = workbench_.dialogs.fileToSave(
        tr("Save %1").arg(rangeText(*range)),
        hexDigits(range->first, 4) + '-' + hexDigits(range->last, 4) + ".bin", rawBytesKinds());
    if (path.isEmpty())
        return;
    writeFile(path.toStdString(), bytes);
    tell(tr("Saved %1 from %2.").arg(sizeText(sizeOf(*range)), rangeText(*range)));
}

}  // namespace dai::app
