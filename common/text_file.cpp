#include "common/text_file.h"

#include "common/error.h"
#include "common/files.h"
#include "common/strings.h"

#include <algorithm>

namespace dai {
namespace {

constexpr char endOfFileMark = 0x1A;
constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
constexpr char32_t byteOrderMark = 0xFEFF;
constexpr char32_t firstHighSurrogate = 0xD800;
constexpr char32_t firstLowSurrogate = 0xDC00;
constexpr char32_t pastSurrogates = 0xE000;
constexpr char32_t firstSupplementary = 0x10000;
constexpr unsigned surrogateBits = 10;

/// Codes #80-#9F. All others are their own Unicode numbers, as are the five unassigned here.
constexpr std::u32string_view windows1252Extras =
    U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
constexpr char32_t firstExtra = 0x80;

char32_t fromWindows1252(char byte) {
    const char32_t code = static_cast<Byte>(byte);
    return code - firstExtra < windows1252Extras.size() ? windows1252Extras[code - firstExtra]
                                                        : code;
}

std::optional<Byte> toWindows1252(char32_t character) {
    if (const auto index = windows1252Extras.find(character); index != std::u32string_view::npos)
        return static_cast<Byte>(firstExtra + index);
    if (character <= 0xFF && character - firstExtra >= windows1252Extras.size())
        return static_cast<Byte>(character);
    return std::nullopt;
}

/// Loops over a fixed number of bytes are made into vector instructions.
constexpr std::size_t blockSize = 64;

bool startsWithAsciiBlock(std::string_view text) {
    if (text.size() < blockSize)
        return false;
    Byte all = 0;
    for (std::size_t at = 0; at < blockSize; ++at)
        all |= static_cast<Byte>(text[at]);
    return all < firstExtra;
}

bool isUtf8(std::string_view text) {
    while (!text.empty()) {
        if (startsWithAsciiBlock(text))
            text.remove_prefix(blockSize);
        else if (static_cast<Byte>(text.front()) < firstExtra)
            text.remove_prefix(1);
        else if (!takeCharacter(text))
            return false;
    }
    return true;
}

/// Without a mark, UTF-16 shows itself by the zero half of nearly every unit.
std::optional<Encoding> detectUtf16(std::string_view raw) {
    if (raw.starts_with("\xFF\xFE"))
        return Encoding::utf16LittleEndian;
    if (raw.starts_with("\xFE\xFF"))
        return Encoding::utf16BigEndian;
    const std::size_t units = std::min<std::size_t>(raw.size() / 2, 512);
    std::size_t little = 0;
    std::size_t big = 0;
    for (std::size_t i = 0; i < units; ++i) {
        little += raw[2 * i] != 0 && raw[2 * i + 1] == 0 ? 1 : 0;
        big += raw[2 * i] == 0 && raw[2 * i + 1] != 0 ? 1 : 0;
    }
    if (units < 2 || std::max(little, big) * 4 < units * 3)
        return std::nullopt;
    return little > big ? Encoding::utf16LittleEndian : Encoding::utf16BigEndian;
}

std::string decodeUtf16(ByteView bytes, Encoding encoding) {
    const auto unitAt = [&](std::size_t at) -> char32_t {
        if (at + 1 >= bytes.size())
            return 0;
        return encoding == Encoding::utf16LittleEndian ? wordAt(bytes, at)
                                                       : makeWord(bytes[at], bytes[at + 1]);
    };
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        char32_t character = unitAt(at);
        if (character >= firstHighSurrogate && character < pastSurrogates) {
            const char32_t low = unitAt(at + 2);
            const bool pair =
                character < firstLowSurrogate && low >= firstLowSurrogate && low < pastSurrogates;
            character = pair ? firstSupplementary +
                                   ((character - firstHighSurrogate) << surrogateBits) + low -
                                   firstLowSurrogate
                             : replacementCharacter;
            at += pair ? 2 : 0;
        }
        appendCharacter(text, character);
    }
    return text;
}

/// With `mixed`, only the bytes that are not UTF-8 are taken as Windows-1252.
std::string decodeWindows1252(std::string_view raw, bool mixed) {
    std::string text;
    while (!raw.empty()) {
        const char32_t single = fromWindows1252(raw.front());
        if (!mixed)
            raw.remove_prefix(1);
        appendCharacter(text, mixed ? takeCharacter(raw).value_or(single) : single);
    }
    return text;
}

bool isStrayControl(char c) {
    const auto code = static_cast<Byte>(c);
    return (code < '\t') | ((code > '\r') & (code < ' ') & (c != endOfFileMark) & (c != '\x1B'));
}

/// A comment may hold a stray control code; machine code and media are full of them.
bool looksBinary(std::string_view raw) {
    std::size_t controls = 0;
    std::string_view rest = raw;
    for (; rest.size() >= blockSize; rest.remove_prefix(blockSize)) {
        Byte inBlock = 0;
        for (std::size_t at = 0; at < blockSize; ++at)
            inBlock = static_cast<Byte>(inBlock + isStrayControl(rest[at]));
        controls += inBlock;
    }
    controls += static_cast<std::size_t>(std::ranges::count_if(rest, isStrayControl));
    return controls > 1 && controls * 20 > raw.size();
}

/// CP/M fills the last record after Ctrl-Z with anything; other tools pad with zeros.
std::string_view withoutPadding(std::string_view raw, const std::string& name) {
    constexpr std::size_t longestPadding = 4096;
    raw = raw.substr(0, raw.find_last_not_of('\0') + 1);
    const auto text = raw.substr(0, raw.find(endOfFileMark));
    const bool mostlyPadding = raw.size() - text.size() > std::max(longestPadding, text.size());
    const auto content = text.substr(0, text.find_last_not_of('\0') + 1);
    if (looksBinary(mostlyPadding ? raw : content) || raw.starts_with("\x89PNG"))
        throw Error(name, "this is a binary file, not source text");
    return content;
}

/// Makes every line end LF, and returns the kind that was commonest.
LineEnd normaliseLineEnds(std::string& text) {
    if (text.find('\r') == std::string::npos)
        return LineEnd::lf;
    std::size_t lf = 0;
    std::size_t crLf = 0;
    std::size_t cr = 0;
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        const bool pair = c == '\r' && text[at + 1] == '\n';
        lf += c == '\n' ? 1 : 0;
        crLf += pair ? 1 : 0;
        cr += c == '\r' && !pair ? 1 : 0;
        at += pair ? 1 : 0;
        text[kept++] = c == '\r' ? '\n' : c;
    }
    text.resize(kept);
    if (lf >= std::max(crLf, cr))
        return LineEnd::lf;
    return crLf >= cr ? LineEnd::crLf : LineEnd::cr;
}

bool appendEncoded(std::string& out, char32_t character, Encoding encoding) {
    const auto appendUnit = [&](char32_t unit) {
        const bool little = encoding == Encoding::utf16LittleEndian;
        out += static_cast<char>(little ? lowByte(unit) : highByte(unit));
        out += static_cast<char>(little ? highByte(unit) : lowByte(unit));
    };
    if (encoding == Encoding::utf8) {
        appendCharacter(out, character);
    } else if (encoding == Encoding::windows1252) {
        const auto byte = toWindows1252(character);
        if (!byte)
            return false;
        out += static_cast<char>(*byte);
    } else if (character < firstSupplementary) {
        appendUnit(character);
    } else {
        appendUnit(firstHighSurrogate + ((character - firstSupplementary) >> surrogateBits));
        appendUnit(firstLowSurrogate + character % (1U << surrogateBits));
    }
    return true;
}

}  // namespace

TextFile decodeText(ByteView bytes, const std::string& name) {
    TextFile file;
    std::string_view raw = asText(bytes);
    if (raw.starts_with(std::string_view("\xFF\xFE\0\0", 4)) ||
        raw.starts_with(std::string_view("\0\0\xFE\xFF", 4)))
        throw Error(name, "the text is in UTF-32; save it as UTF-8");
    std::string wide;
    if (const auto utf16 = detectUtf16(raw)) {
        file.format.encoding = *utf16;
        wide = decodeUtf16(bytes, *utf16);
        raw = wide;
    }
    for (; raw.starts_with(utf8Mark); raw.remove_prefix(utf8Mark.size()))
        file.format.byteOrderMark = true;
    raw = withoutPadding(raw, name);
    if (isUtf8(raw)) {
        file.text = raw;
    } else {
        file.text = decodeWindows1252(raw, file.format.byteOrderMark);
        if (!file.format.byteOrderMark)
            file.format.encoding = Encoding::windows1252;
    }
    file.format.lineEnd = normaliseLineEnds(file.text);
    return file;
}

std::optional<Bytes> encodeText(std::string_view text, TextFormat format) {
    std::string out;
    if (format.byteOrderMark)
        appendEncoded(out, byteOrderMark, format.encoding);
    while (!text.empty()) {
        const char32_t character = takeCharacter(text).value_or(replacementCharacter);
        if (character == '\n' && format.lineEnd != LineEnd::lf)
            appendEncoded(out, '\r', format.encoding);
        if (character == '\n' && format.lineEnd == LineEnd::cr)
            continue;
        if (!appendEncoded(out, character, format.encoding))
            return std::nullopt;
    }
    return Bytes(out.begin(), out.end());
}

TextFile readTextFile(const std::string& path) {
    return decodeText(readFile(path, largestSource), path);
}

std::string readSource(const std::string& path) { return readTextFile(path).text; }

std::string resolveBeside(const std::string& from, std::string_view name) {
    namespace fs = std::filesystem;
    std::string slashed(name);
    std::ranges::replace(slashed, '\\', '/');
    fs::path path = toPath(from).parent_path();
    for (const fs::path& part : toPath(slashed)) {
        std::error_code unreadable;
        fs::path next = path / part;
        if (!fs::exists(next, unreadable)) {
            const auto wanted = toLower(fromPath(part));
            for (fs::directory_iterator entry(path.empty() ? "." : path, unreadable), end;
                 entry != end; entry.increment(unreadable)) {
                if (toLower(fromPath(entry->path().filename())) == wanted)
                    next = path / entry->path().filename();
            }
        }
        path = next;
    }
    return fromPath(path.lexically_normal());
}

}  // namespace dai
