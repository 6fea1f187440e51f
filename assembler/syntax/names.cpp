#include "assembler/syntax/names.h"

#include "common/strings.h"

#include <algorithm>

namespace dai::assembler {
namespace {

constexpr std::size_t firstSlotCount = 2048;

/// A name of up to this many characters is its own hash, with the top bit clear.
constexpr std::size_t shortName = 8;
constexpr std::uint64_t longNameMark = std::uint64_t{1} << 63U;
constexpr std::uint64_t goldenRatio = 0x9E3779B97F4A7C15;

/// Zero for a character that does not count.
constexpr std::array<Byte, 256> canonicalCodes = [] {
    std::array<Byte, 256> codes{};
    for (std::size_t code = 0; code < codes.size(); ++code)
        codes[code] = code == '$' ? Byte{0} : static_cast<Byte>(toUpper(static_cast<char>(code)));
    return codes;
}();

std::uint64_t hashOfName(std::string_view word) {
    std::uint64_t hash = 0;
    std::size_t length = 0;
    for (const char c : word) {
        const Byte code = canonicalCodes[static_cast<Byte>(c)];
        if (code == 0)
            continue;
        hash =
            ++length <= shortName ? hash << 8U | code : (hash ^ hash >> 29U ^ code) * goldenRatio;
    }
    return length <= shortName ? hash : hash | longNameMark;
}

bool spellsKey(std::string_view word, std::string_view key) {
    std::size_t at = 0;
    for (const char c : word) {
        if (c != '$' && (at == key.size() || key[at++] != toUpper(c)))
            return false;
    }
    return at == key.size();
}

}  // namespace

NameTable::NameTable() : slots_(firstSlotCount) {
    for (const Mnemonic& mnemonic : mnemonics())
        (*this)[mnemonic.name].mnemonic = &mnemonic;
    for (const DirectiveInfo& info : directives()) {
        for (const std::string_view word : split(info.names, ' '))
            addDirective(word, info.directive, false);
        for (const std::string_view word : split(info.extraNames, ' '))
            addDirective(word, info.directive, true);
    }
    (*this)["="].directive = Directive::equate;
    (*this)["*="].directive = Directive::origin;
    for (const OperatorInfo& info : wordOperators())
        (*this)[info.name].wordOperator = info.operation;
    const auto addRegister = [&](std::string_view word, std::size_t number) {
        Name& name = (*this)[word];
        name.isRegister = true;
        if (word.size() == 1)
            registers_[static_cast<Byte>(word[0])] =
                registers_[static_cast<Byte>(toLower(word[0]))] = &name;
        name.value.number = static_cast<Word>(number);
    };
    for (std::size_t number = 0; number < registerNames.size(); ++number)
        addRegister(registerNames[number], number);
    addRegister("SP", memoryRegister);
    addRegister("PSW", memoryRegister);
}

void NameTable::addDirective(std::string_view word, Directive directive, bool extra) {
    if (word.empty())
        return;
    Name& name = (*this)[word];
    name.directive = directive;
    name.extraDirective = extra;
    if (!isLetter(word.front()) || directive == Directive::foreign)
        return;
    (*this)["." + std::string(word)].directive = directive;
    if (isConditional(directive) || directive == Directive::include ||
        directive == Directive::define || directive == Directive::undefine)
        (*this)["#" + std::string(word)].directive = directive;
}

std::size_t NameTable::homeOf(std::uint64_t hash) const {
    return static_cast<std::size_t>((hash ^ hash >> 32U) * goldenRatio >> 32U) &
           (slots_.size() - 1);
}

NameTable::Probe NameTable::probe(std::string_view word) const {
    const std::uint64_t hash = hashOfName(word);
    std::size_t at = homeOf(hash);
    for (; slots_[at].name; at = (at + 1) & (slots_.size() - 1)) {
        if (slots_[at].hash == hash &&
            (hash < longNameMark || spellsKey(word, slots_[at].name->key)))
            break;
    }
    return {hash, at};
}

Name& NameTable::operator[](std::string_view word) {
    const auto [hash, slot] = probe(word);
    if (slots_[slot].name)
        return *slots_[slot].name;
    Name* name = std::pmr::polymorphic_allocator<>(&storage_).new_object<Name>();
    name->key = keep(canonicalName(word));
    slots_[slot] = {hash, name};
    names_.push_back(name);
    if (names_.size() * 2 > slots_.size())
        grow();
    return *name;
}

void NameTable::grow() {
    std::vector<Slot> old(slots_.size() * 4);
    old.swap(slots_);
    for (const Slot& slot : old) {
        if (!slot.name)
            continue;
        std::size_t at = homeOf(slot.hash);
        while (slots_[at].name)
            at = (at + 1) & (slots_.size() - 1);
        slots_[at] = slot;
    }
}

std::string_view NameTable::keep(std::string_view text) {
    auto* copy = static_cast<char*>(storage_.allocate(text.size() + 1, 1));
    std::ranges::copy(text, copy);
    return {copy, text.size()};
}

}  // namespace dai::assembler
