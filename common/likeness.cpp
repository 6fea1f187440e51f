#include "common/likeness.h"

#include <span>

namespace dai {
namespace {

struct Likeness {
    std::u32string_view characters;
    std::string_view nearest;
};

/// What word processors and web pages make of plain characters.
constexpr Likeness typography[] = {
    {U"\u00A0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000", " "},
    {U"\f\v\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFEFF", ""},
    {U"\u201C\u201D\u201E\u201F\u2033\u00AB\u00BB\uFF02", "\""},
    {U"\u2018\u2019\u201A\u201B\u2032", "'"},
    {U"\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-"},
    {U"\u2026", "..."},
};

constexpr Likeness likenesses[] = {
    {U"ÀÁÂÃÄÅĀĂĄ", "A"}, {U"àáâãäåāăąª", "a"}, {U"ÇĆČ", "C"},      {U"çćč¢", "c"},
    {U"ÐĎĐ", "D"},       {U"ðďđ", "d"},        {U"ÈÉÊËĒĖĘĚ", "E"}, {U"èéêëēėęě", "e"},
    {U"Ğ", "G"},         {U"ğ", "g"},          {U"ÌÍÎÏĪİ", "I"},   {U"ìíîïīı", "i"},
    {U"Ł£", "L"},        {U"ł", "l"},          {U"ÑŃŇ", "N"},      {U"ñńň", "n"},
    {U"ÒÓÔÕÖØŌŐ", "O"},  {U"òóôõöøōő°º", "o"}, {U"Ř", "R"},        {U"ř", "r"},
    {U"ŚŞŠ§", "S"},      {U"śşš", "s"},        {U"Ť", "T"},        {U"ť", "t"},
    {U"ÙÚÛÜŪŮŰ", "U"},   {U"ùúûüūůűµ", "u"},   {U"ÝŸ¥", "Y"},      {U"ýÿ", "y"},
    {U"ŹŻŽ", "Z"},       {U"źżž", "z"},        {U"Æ", "AE"},       {U"æ", "ae"},
    {U"Œ", "OE"},        {U"œ", "oe"},         {U"Ĳ", "IJ"},       {U"ĳ", "ij"},
    {U"ß", "ss"},        {U"€", "EUR"},        {U"©", "(C)"},      {U"®", "(R)"},
    {U"™", "TM"},        {U"×•·", "*"},        {U"÷", "/"},        {U"±", "+-"},
    {U"¹", "1"},         {U"²", "2"},          {U"³", "3"},        {U"¼", "1/4"},
    {U"½", "1/2"},       {U"¾", "3/4"},        {U"≤", "<="},       {U"≥", ">="},
    {U"≠", "<>"},        {U"↑", "^"},          {U"←", "<-"},       {U"→", "->"},
    {U"π", "PI"},        {U"¡", "!"},          {U"´", "'"},        {U"─━", "-"},
    {U"│┃¦", "|"},
};

std::optional<std::string_view> lookUp(std::span<const Likeness> table, char32_t character) {
    for (const auto& [characters, nearest] : table) {
        if (characters.find(character) != std::u32string_view::npos)
            return nearest;
    }
    return std::nullopt;
}

}  // namespace

std::optional<std::string_view> plainForm(char32_t character) {
    return lookUp(typography, character);
}

std::string_view nearestAscii(char32_t character) {
    if (const std::optional<std::string_view> plain = plainForm(character))
        return *plain;
    const bool isCombiningAccent = character >= 0x300 && character < 0x370;
    return isCombiningAccent ? "" : lookUp(likenesses, character).value_or("?");
}

}  // namespace dai
