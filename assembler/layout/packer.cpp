// Each gap, smallest first, is filled as exactly as any choice of the remaining pieces allows
// (subset sum), with the largest pieces that can do it. That saves the small ones for later gaps
// and for spilling. If pieces are left over, later attempts place those first and vary the order.
#include "assembler/layout/packer.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace dai::assembler {
namespace {

constexpr unsigned mostAttempts = 300;
constexpr std::size_t mostPackingWork = 150'000'000;

/// The pieces of each gap, in order.
using Filling = std::vector<std::vector<std::size_t>>;

/// Row i is the set of sums that the sizes from i on can make.
class SumTable {
public:
    SumTable(const std::vector<int>& sizes, int largest)
        : words_(static_cast<std::size_t>(largest) / wordBits + 1),
          bits_((sizes.size() + 1) * words_) {
        bits_[sizes.size() * words_] = 1;
        for (std::size_t row = sizes.size(); row-- > 0;) {
            const std::uint64_t* from = &bits_[(row + 1) * words_];
            const std::size_t whole = static_cast<std::size_t>(sizes[row]) / wordBits;
            const std::size_t part = static_cast<std::size_t>(sizes[row]) % wordBits;
            for (std::size_t word = 0; word < words_; ++word) {
                std::uint64_t sums = from[word];
                if (word >= whole)
                    sums |= from[word - whole] << part;
                if (word > whole && part != 0)
                    sums |= from[word - whole - 1] >> (wordBits - part);
                bits_[row * words_ + word] = sums;
            }
        }
    }

    [[nodiscard]] bool has(std::size_t row, int sum) const {
        const auto bit = static_cast<std::size_t>(sum);
        return sum >= 0 && (bits_[row * words_ + bit / wordBits] >> bit % wordBits & 1U) != 0;
    }

    [[nodiscard]] std::size_t work() const { return bits_.size(); }

private:
    static constexpr std::size_t wordBits = 64;
    std::size_t words_;
    std::vector<std::uint64_t> bits_;
};

class Packer {
public:
    explicit Packer(const PackingProblem& problem);

    std::vector<Spot> usualLayout();
    std::vector<Spot> movedLayout(const std::vector<Spot>& usual);

private:
    Filling attempt(unsigned seed);
    [[nodiscard]] std::vector<std::size_t> piecesByPriority(unsigned seed) const;
    void fillGap(std::size_t gap, int room, std::vector<std::size_t>& waiting, Filling& filling);
    [[nodiscard]] std::vector<Spot> spotsOf(const Filling& filling, bool fromTop) const;
    [[nodiscard]] int bytesLeftOver(const std::vector<Spot>& spots) const;
    [[nodiscard]] int leastLeftOver() const;
    void favourLeftOver(const std::vector<Spot>& spots);
    void swapUnmoved(std::vector<Spot>& spots, const std::vector<Spot>& usual);

    [[nodiscard]] BankIndex spillOf(BankIndex bank) const {
        return problem_.spills[static_cast<std::size_t>(bank)];
    }
    [[nodiscard]] bool mayGo(std::size_t piece, BankIndex bank) const {
        return pieces_[piece].bank == bank || spillOf(pieces_[piece].bank) == bank;
    }

    const PackingProblem& problem_;
    const std::vector<Piece>& pieces_;
    std::vector<std::size_t> gapOrder_;
    std::vector<bool> favoured_;
    std::vector<Spot> avoided_;
    unsigned usualSeed_ = 0;
    std::size_t work_ = 0;
};

Packer::Packer(const PackingProblem& problem)
    : problem_(problem), pieces_(problem.pieces), gapOrder_(problem.gaps.size()),
      favoured_(pieces_.size()), avoided_(pieces_.size()) {
    std::iota(gapOrder_.begin(), gapOrder_.end(), 0);
    // Banks that spill come first, so that what they cannot hold is known to the others.
    std::ranges::stable_sort(gapOrder_, {}, [&](std::size_t gap) {
        return std::pair(spillOf(problem.gaps[gap].bank) == noBank, problem.gaps[gap].size);
    });
}

std::vector<std::size_t> Packer::piecesByPriority(unsigned seed) const {
    std::vector<std::pair<std::int64_t, std::size_t>> keyed;
    std::uint32_t noise = seed;
    for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
        noise = noise * 1664525U + 1013904223U;
        const std::int64_t weight = seed == 0 ? 1 : 256 + (noise >> 24U);
        keyed.emplace_back(-weight * pieces_[piece].size, piece);
    }
    std::ranges::sort(keyed);
    std::vector<std::size_t> order;
    for (const auto& entry : keyed)
        order.push_back(entry.second);
    return order;
}

void Packer::fillGap(std::size_t gap, int room, std::vector<std::size_t>& waiting,
                     Filling& filling) {
    const Gap& place = problem_.gaps[gap];
    std::vector<std::size_t> candidates;
    std::vector<int> sizes;
    int total = 0;
    for (const std::size_t piece : waiting) {
        const int size = pieces_[piece].size;
        const bool stuck = size == place.size && avoided_[piece] == Spot{place.bank, place.start};
        if (size <= room && mayGo(piece, place.bank) && !stuck) {
            candidates.push_back(piece);
            sizes.push_back(size);
            total += size;
        }
    }
    int target = std::min(room, total);
    const SumTable sums(sizes, target);
    work_ += sums.work() + 4 * waiting.size();
    while (!sums.has(0, target))
        --target;
    std::vector<bool> taken(pieces_.size());
    for (std::size_t row = 0; row < candidates.size(); ++row) {
        if (sums.has(row + 1, target - sizes[row])) {
            target -= sizes[row];
            taken[candidates[row]] = true;
            filling[gap].push_back(candidates[row]);
        }
    }
    std::erase_if(waiting, [&](std::size_t piece) { return taken[piece]; });
}

Filling Packer::attempt(unsigned seed) {
    Filling filling(problem_.gaps.size());
    std::vector<int> room;
    for (const Gap& gap : problem_.gaps)
        room.push_back(gap.size);
    std::vector<std::size_t> waiting;
    for (const std::size_t piece : piecesByPriority(seed)) {
        std::optional<std::size_t> best;
        const auto cost = [&](std::size_t gap) {
            return std::pair(problem_.gaps[gap].bank != pieces_[piece].bank, room[gap]);
        };
        for (std::size_t gap = 0; favoured_[piece] && gap < room.size(); ++gap) {
            if (mayGo(piece, problem_.gaps[gap].bank) && room[gap] >= pieces_[piece].size &&
                (!best || cost(gap) < cost(*best)))
                best = gap;
        }
        (best ? filling[*best] : waiting).push_back(piece);
        if (best)
            room[*best] -= pieces_[piece].size;
    }
    for (const std::size_t gap : gapOrder_)
        fillGap(gap, room[gap], waiting, filling);
    return filling;
}

std::vector<Spot> Packer::spotsOf(const Filling& filling, bool fromTop) const {
    std::vector<Spot> spots(pieces_.size());
    for (std::size_t index = 0; index < filling.size(); ++index) {
        const Gap& gap = problem_.gaps[index];
        std::vector<std::size_t> inSourceOrder = filling[index];
        std::ranges::sort(inSourceOrder);
        int used = 0;
        for (const std::size_t piece : inSourceOrder) {
            const int size = pieces_[piece].size;
            spots[piece] = {gap.bank, gap.start + (fromTop ? gap.size - used - size : used)};
            used += size;
        }
    }
    return spots;
}

int Packer::bytesLeftOver(const std::vector<Spot>& spots) const {
    int bytes = 0;
    for (std::size_t piece = 0; piece < spots.size(); ++piece)
        bytes += spots[piece].bank == noBank ? pieces_[piece].size : 0;
    return bytes;
}

/// What would be left over even if pieces could be cut.
int Packer::leastLeftOver() const {
    std::vector<int> excess(problem_.spills.size());
    for (const Piece& piece : pieces_)
        excess[static_cast<std::size_t>(piece.bank)] += piece.size;
    for (const Gap& gap : problem_.gaps)
        excess[static_cast<std::size_t>(gap.bank)] -= gap.size;
    for (std::size_t bank = 0; bank < excess.size(); ++bank) {
        if (problem_.spills[bank] != noBank)
            excess[static_cast<std::size_t>(problem_.spills[bank])] +=
                std::max(std::exchange(excess[bank], 0), 0);
    }
    return std::accumulate(excess.begin(), excess.end(), 0,
                           [](int sum, int bytes) { return sum + std::max(bytes, 0); });
}

void Packer::favourLeftOver(const std::vector<Spot>& spots) {
    constexpr int mostFavoured = 24;
    if (std::count(favoured_.begin(), favoured_.end(), true) > mostFavoured)
        favoured_.assign(favoured_.size(), false);
    std::optional<std::size_t> largest;
    for (std::size_t piece = 0; piece < spots.size(); ++piece) {
        if (spots[piece].bank == noBank && !favoured_[piece] &&
            (!largest || pieces_[piece].size > pieces_[*largest].size))
            largest = piece;
    }
    if (largest)
        favoured_[*largest] = true;
}

std::vector<Spot> Packer::usualLayout() {
    constexpr unsigned attemptsWhenHopeless = 8;
    const unsigned attempts = leastLeftOver() > 0 ? attemptsWhenHopeless : mostAttempts;
    std::vector<Spot> best;
    for (unsigned seed = 0; seed < attempts && work_ < mostPackingWork; ++seed) {
        const std::vector<Spot> spots = spotsOf(attempt(seed), false);
        if (seed == 0 || bytesLeftOver(spots) < bytesLeftOver(best))
            best = spots;
        usualSeed_ = seed;
        if (bytesLeftOver(best) == 0)
            break;
        favourLeftOver(spots);
    }
    return best;
}

void Packer::swapUnmoved(std::vector<Spot>& spots, const std::vector<Spot>& usual) {
    for (std::size_t piece = 0; piece < spots.size(); ++piece) {
        for (std::size_t other = 0; other < spots.size() && spots[piece] == usual[piece];
             ++other, ++work_) {
            if (pieces_[other].size == pieces_[piece].size && spots[other].bank != noBank &&
                spots[piece].bank != noBank && mayGo(piece, spots[other].bank) &&
                mayGo(other, spots[piece].bank))
                std::swap(spots[piece], spots[other]);
        }
    }
}

/// The first try is the usual filling, packed from the other end of each gap.
std::vector<Spot> Packer::movedLayout(const std::vector<Spot>& usual) {
    const auto badness = [&](const std::vector<Spot>& spots) {
        int unmoved = 0;
        for (auto moved = spots.begin(); const Spot& spot : usual)
            unmoved += *moved++ == spot && spot.bank != noBank ? 1 : 0;
        return std::pair(bytesLeftOver(spots), unmoved);
    };
    std::vector<Spot> best = usual;
    work_ = 0;
    for (unsigned tries = 0; tries < mostAttempts && work_ < mostPackingWork; ++tries) {
        const Filling filling = attempt(usualSeed_ + tries);
        for (const bool fromTop : {true, false}) {
            std::vector<Spot> spots = spotsOf(filling, fromTop);
            swapUnmoved(spots, usual);
            if (badness(spots) < badness(best))
                best = spots;
            if (fromTop)
                favourLeftOver(spots);
        }
        if (badness(best).second == 0)
            break;
        avoided_ = tries % 2 == 0 ? usual : std::vector<Spot>(usual.size());
    }
    return best;
}

}  // namespace

std::vector<Spot> pack(const PackingProblem& problem, Layout layout) {
    Packer packer(problem);
    const std::vector<Spot> usual = packer.usualLayout();
    return layout == Layout::moved ? packer.movedLayout(usual) : usual;
}

}  // namespace dai::assembler
