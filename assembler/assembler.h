// The 8080 assembler. docs/assembler.md describes its language.
#pragma once

#include "assembler/assembly.h"
#include "common/text_file.h"

namespace dai::assembler {

/// Where code with no ORG goes.
inline constexpr Address defaultOrigin = 0x0300;

struct Definition {
    std::string name;
    Word value = 0;
    BankIndex bank = noBank;  ///< What BANKOF gives for it.
};

enum class Layout {
    usual,
    moved  ///< Puts the floating sections elsewhere, to show that nothing relies on their places.
};

struct Options {
    SourceReader reader = readSource;
    std::vector<Definition> definitions = {};
    std::vector<std::string> includeFolders = {};  ///< Searched after the including file's own.
    Address origin = defaultOrigin;
    Layout layout = Layout::usual;
    bool listing = false;
    bool crossReference = true;  ///< Whether to fill in Assembly::references and ::lines.
};

/// A reader that refuses more files once they are together larger than the limit. Its copies share
/// the count, so they belong to one thread.
[[nodiscard]] SourceReader limitedInTotal(SourceReader reader);

/// Assembles decoded text. `path` names it in diagnostics, and includes are found beside it.
/// Every fault comes back as a diagnostic. Safe to call on several threads at once.
[[nodiscard]] Assembly assemble(std::string text, const std::string& path,
                                const Options& options = {});

/// The same for the text that Options::reader gives.
[[nodiscard]] Assembly assembleFile(const std::string& path, const Options& options = {});

}  // namespace dai::assembler
