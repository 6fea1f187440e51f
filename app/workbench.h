#pragma once

namespace dai::editor {
class EditorTabs;
}
namespace dai::qt {
class Emulator;
class HostKeyboard;
class ScreenWidget;
}  // namespace dai::qt

namespace dai::app {

class Chrome;
class Documents;
class FileDialogs;
class Launcher;
class Links;
class Opener;
class Problems;
class Profile;

/// The parts of the window that its features share. It outlives them all.
struct Workbench {
    Profile& profile;
    Chrome& chrome;
    FileDialogs& dialogs;
    editor::EditorTabs& tabs;
    Documents& documents;
    Opener& opener;
    Problems& problems;
    qt::Emulator& emulator;
    qt::ScreenWidget& screen;
    qt::HostKeyboard& keyboard;
    Launcher& launcher;
    Links& links;
};

}  // namespace dai::app
