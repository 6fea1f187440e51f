// Fits floating sections into the gaps of their banks.
#pragma once

#include "assembler/assembler.h"

namespace dai::assembler {

struct Gap {
    BankIndex bank = noBank;
    int start = 0;
    int size = 0;
};

struct Piece {
    BankIndex bank = noBank;  ///< The one it asks for.
    int size = 0;             ///< Above zero.
};

struct Spot {
    BankIndex bank = noBank;  ///< noBank if there was no room.
    int start = 0;

    bool operator==(const Spot&) const = default;
};

struct PackingProblem {
    std::vector<Gap> gaps;
    std::vector<Piece> pieces;
    std::vector<BankIndex> spills;  ///< For each bank. One that takes spills has none itself.
};

/// A spot for each piece. The same problem always gets the same answer.
[[nodiscard]] std::vector<Spot> pack(const PackingProblem& problem, Layout layout);

}  // namespace dai::assembler
