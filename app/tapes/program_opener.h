#pragma once

#include "app/running/launcher.h"
#include "app/tapes/decks.h"

namespace dai::app {

/// Opens the programs of tapes and binaries as text in an editor. For as long as that text is
/// untouched, running it uses the file's own bytes.
class ProgramOpener final : public QObject {
public:
    ProgramOpener(const Workbench& workbench, Decks& decks);

    [[nodiscard]] static bool canOpen(const media::TapeFile& file);

    // These throw Error.
    /// Also puts the tape in the first deck, for whatever else the program loads.
    void openTape(const QString& path);
    void openFromDeck(unsigned deck, std::size_t file);
    void openBinary(const QString& path, Address origin);

private:
    /// Where a tape should stand when a program from it starts.
    struct Cue {
        std::weak_ptr<const program::Program> program;
        unsigned deck = 0;
        TapeId tape = 0;
        double seconds = 0;
    };

    ProgramPointer open(const program::Program& loaded, const QString& name);
    void cueTape();

    const Workbench& workbench_;
    Decks& decks_;
    std::vector<Cue> cues_;
};

}  // namespace dai::app
