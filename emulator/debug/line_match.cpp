#include "emulator/debug/line_match.h"

#include "common/strings.h"

#include <algorithm>
#include <span>
#include <unordered_map>

namespace dai::debug {
namespace {

using Lines = std::span<const std::string_view>;

struct Anchor {
    std::size_t built = 0;
    std::size_t edited = 0;
};

/// The lines that occur once in each, in the order of the first.
std::vector<Anchor> uniqueLines(Lines built, Lines edited) {
    struct Seen {
        int inBuilt = 0;
        int inEdited = 0;
        std::size_t at = 0;
    };
    std::unordered_map<std::string_view, Seen> seen;
    for (const std::string_view line : built)
        ++seen[line].inBuilt;
    for (std::size_t index = 0; index < edited.size(); ++index) {
        Seen& line = seen[edited[index]];
        ++line.inEdited;
        line.at = index;
    }
    std::vector<Anchor> anchors;
    for (std::size_t index = 0; index < built.size(); ++index) {
        if (const Seen& line = seen[built[index]]; line.inBuilt == 1 && line.inEdited == 1)
            anchors.push_back({index, line.at});
    }
    return anchors;
}

/// As many of them as are in the same order in both texts, by patience sorting.
std::vector<Anchor> longestInOrder(const std::vector<Anchor>& anchors) {
    std::vector<const Anchor*> ends;
    std::vector<const Anchor*> before;
    for (const Anchor& anchor : anchors) {
        const auto pile = std::ranges::lower_bound(ends, anchor.edited, {}, &Anchor::edited);
        before.push_back(pile == ends.begin() ? nullptr : pile[-1]);
        if (pile == ends.end())
            ends.push_back(&anchor);
        else
            *pile = &anchor;
    }
    std::vector<Anchor> chain(ends.size());
    const Anchor* link = ends.empty() ? nullptr : ends.back();
    for (auto slot = chain.rbegin(); link != nullptr; ++slot) {
        *slot = *link;
        link = before[static_cast<std::size_t>(link - anchors.data())];
    }
    return chain;
}

std::optional<int> lookUp(const std::vector<int>& table, int line) {
    const auto index = static_cast<std::size_t>(line - 1);
    return index < table.size() && table[index] != 0 ? std::optional(table[index]) : std::nullopt;
}

}  // namespace

LineMatch::LineMatch(std::string_view builtText, std::string_view editedText) {
    const std::vector<std::string_view> built = split(builtText, '\n');
    const std::vector<std::string_view> edited = split(editedText, '\n');
    edited_.resize(built.size());
    built_.resize(edited.size());
    const auto pair = [this](Anchor lines) {
        edited_[lines.built] = static_cast<int>(lines.edited + 1);
        built_[lines.edited] = static_cast<int>(lines.built + 1);
    };

    std::vector<Anchor> anchors = longestInOrder(uniqueLines(built, edited));
    anchors.push_back({built.size(), edited.size()});
    Anchor from;
    for (const Anchor& anchor : anchors) {
        // Between two anchors, equal lines at the far end pair up, and the rest from the near end.
        Anchor to = anchor;
        const auto open = [&] { return from.built < to.built && from.edited < to.edited; };
        for (; open() && built[from.built] == edited[from.edited]; ++from.built, ++from.edited)
            pair(from);
        while (open() && built[to.built - 1] == edited[to.edited - 1])
            pair({--to.built, --to.edited});
        for (; open(); ++from.built, ++from.edited)
            pair(from);
        if (anchor.built < built.size())
            pair(anchor);
        from = {anchor.built + 1, anchor.edited + 1};
    }
}

std::optional<int> LineMatch::toEdited(int builtLine) const { return lookUp(edited_, builtLine); }

std::optional<int> LineMatch::toBuilt(int editedLine) const { return lookUp(built_, editedLine); }

}  // namespace dai::debug
