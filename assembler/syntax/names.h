// Every word of a source has one Name, which holds all that the word can mean.
#pragma once

#include "assembler/assembly.h"
#include "assembler/directives.h"
#include "assembler/opcodes.h"

#include <memory_resource>

namespace dai::assembler {

/// A part of a line, by its index in Sources.
struct Place {
    int line = -1;
    std::string_view text;
};

inline constexpr std::int16_t noSection = -1;

struct Value {
    Word number = 0;
    BankIndex bank = noBank;
    std::int16_t section = noSection;  ///< A floating section that `number` is an offset into.
    bool fromAddress = false;          ///< Whether a label or `$` went into it.
};

struct Name {
    std::string_view key;  ///< In canonical form.

    const Mnemonic* mnemonic = nullptr;
    Directive directive = Directive::none;
    bool extraDirective = false;  ///< One of DirectiveInfo::extraNames.
    Operator wordOperator = Operator::none;
    bool isRegister = false;

    bool defined = false;
    SymbolKind kind = SymbolKind::label;
    bool used = false;
    bool excused = false;  ///< An error has been given that explains why it is not defined.
    /// The source has been seen to define it, so that no built-in meaning may stand in.
    bool ownedBySource = false;
    /// Before its definition, it was taken for an operator, a mnemonic or a name of dai.inc.
    bool assumed = false;
    bool foreseen = false;  ///< An earlier attempt found its value, which is in `value`.
    bool builtIn = false;   ///< dai.inc gives it the value in `value`.
    Value value;
    int formula = -1;  ///< Stands for `value` while that is not known.
    int symbol = -1;   ///< Its index in Assembly::symbols.
    int macro = -1;
    int replacement = -1;  ///< Its DEFINE.
    Place definition;

    [[nodiscard]] bool isOperation() const {
        return mnemonic || directive != Directive::none || macro >= 0;
    }
    /// A user's macro wins over a directive.
    [[nodiscard]] Directive effectiveDirective() const {
        return macro >= 0 ? Directive::none : directive;
    }
};

/// Starts out knowing the mnemonics, directives, operators and registers.
class NameTable {
public:
    NameTable();

    /// Adds the word if it is new. The reference lasts as long as the table.
    Name& operator[](std::string_view word);

    /// Null if the word has never been added.
    [[nodiscard]] Name* find(std::string_view word) const { return slots_[probe(word).slot].name; }

    /// Null unless the letter is a register's name. Quicker than `find`.
    [[nodiscard]] const Name* findRegister(char letter) const {
        return registers_[static_cast<Byte>(letter)];
    }

    /// In the order in which they were added.
    [[nodiscard]] const std::vector<Name*>& all() const { return names_; }

    /// Copies text to where it lasts as long as the table.
    std::string_view keep(std::string_view text);

private:
    struct Slot {
        std::uint64_t hash = 0;
        Name* name = nullptr;
    };
    struct Probe {
        std::uint64_t hash;
        std::size_t slot;
    };

    [[nodiscard]] Probe probe(std::string_view word) const;
    [[nodiscard]] std::size_t homeOf(std::uint64_t hash) const;
    void grow();
    void addDirective(std::string_view word, Directive directive, bool extra);

    std::pmr::monotonic_buffer_resource storage_;
    std::vector<Slot> slots_;
    std::vector<Name*> names_;
    std::array<const Name*, 256> registers_{};
};

}  // namespace dai::assembler
