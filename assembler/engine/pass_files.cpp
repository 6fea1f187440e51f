// INCLUDE, MACLIB and INCBIN.
#include "assembler/engine/pass.h"

#include "assembler/dai_include.h"
#include "assembler/source_limits.h"
#include "common/error.h"
#include "common/files.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace dai::assembler {
namespace {

bool existsOnDisk(const std::string& path) {
    std::error_code unreadable;
    return std::filesystem::exists(toPath(path), unreadable);
}

}  // namespace

/// A backslash is a folder's, never an escape.
std::string Pass::takeFileName(const Statement& statement) {
    constexpr std::size_t longestPath = 4096;
    Cursor& cursor = statement.cursor;
    const std::string_view rest = cursor.rest();
    const bool enclosed = isQuote(cursor.peek()) || cursor.peek() == '<';
    const char* stops = statement.head.directive() == Directive::includeBinary ? ";,"
                        : cursor.dialect() == Dialect::cpm                     ? ";!"
                                                                               : ";";
    const auto end = enclosed ? rest.find(rest.front() == '<' ? '>' : rest.front(), 1)
                              : std::min(rest.find_first_of(stops), rest.size());
    if (end == std::string_view::npos)
        throw Fault{rest, "the file's name has no closing quote"};
    const std::string_view name = enclosed ? rest.substr(1, end - 1) : trimmed(rest.substr(0, end));
    if (name.empty() || name.size() > longestPath)
        throw Fault{statement.head.word, toUpper(statement.head.word) + " needs a file's name"};
    cursor.advance(end + (enclosed ? 1 : 0));
    if (++includeCount_ > limit::includes)
        sources_.stopAtLimit(statement.place,
                             fmt::format("files are included more often than the limit of {} times",
                                         limit::includes));
    return std::string(name);
}

std::vector<std::string> Pass::candidatePaths(const std::string& name) const {
    const int file = sources_.line(parser_.context.line).file;
    std::vector<std::string> paths{resolveBeside(sources_.file(file).path, name)};
    for (const std::string& folder : options_.includeFolders)
        paths.push_back(resolveBeside(folder + "/-", name));
    return paths;
}

void Pass::include(const Statement& statement) {
    const char* start = statement.cursor.position();
    std::string name = takeFileName(statement);
    const std::string_view written = statement.cursor.since(start);
    if (statement.head.directive() == Directive::macroLibrary && extensionOf(name).empty())
        name += ".LIB";
    if (includeDepth_ == limit::includeDepth)
        sources_.stopAtLimit(
            at(written),
            fmt::format("includes nest deeper than the limit of {}; does {} include itself?",
                        limit::includeDepth, inQuotes(name)));
    std::optional<int> file;
    std::string cause;
    for (const std::string& path : candidatePaths(name)) {
        if (const auto known = filesByPath_.find(path); known != filesByPath_.end()) {
            file = known->second;
            const std::string& text = sources_.file(*file).text;
            spend(at(written), static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')),
                  text.size());
            break;
        }
        try {
            file = sources_.addFile(path, options_.reader(path));
            filesByPath_.emplace(path, *file);
            break;
        } catch (const Error& error) {
            const bool exists = existsOnDisk(path);
            if (exists || cause.empty())
                cause = error.diagnostic().message;
            if (exists)
                break;
        }
    }
    if (!file && toLower(name) == builtInIncludeName) {
        includeBuiltIn();
        return;
    }
    if (!file) {
        textMissing_ = true;
        throw Fault{written, fmt::format("cannot include {}: {}", inQuotes(name), cause)};
    }
    const ExpressionContext outer = parser_.context;
    ++includeDepth_;
    readFile(*file);
    --includeDepth_;
    parser_.context.line = outer.line;
    sources_.reconsiderDialect(sources_.line(outer.line).file, names_);
}

/// Its names give way to the source's own, wherever those are defined.
void Pass::includeBuiltIn() {
    if (std::exchange(builtInIncluded_, true))
        return;
    const int file = sources_.addFile(std::string(builtInIncludePath), builtInIncludeText());
    const auto lines = splitLines(sources_.file(file).text);
    for (const BuiltInName& builtIn : builtInNames()) {
        Name& name = names_[builtIn.name];
        if (name.defined || name.ownedBySource || name.foreseen)
            continue;
        const std::string_view text = lines[static_cast<std::size_t>(builtIn.line - 1)];
        const int line = sources_.addLine({text, file, builtIn.line, -1, sources_.lineCount()});
        name.builtIn = true;
        name.value = {builtIn.value};
        name.definition = {line, text.substr(0, builtIn.name.size())};
    }
}

void Pass::includeBinary(const Statement& statement) {
    Cursor& cursor = statement.cursor;
    const char* start = cursor.position();
    const std::string name = takeFileName(statement);
    const std::string_view written = cursor.since(start);
    const std::vector<std::string> paths = candidatePaths(name);
    const auto found = std::ranges::find_if(paths, existsOnDisk);
    const std::string& path = found == paths.end() ? paths.front() : *found;
    Bytes bytes;
    try {
        bytes = dai::readFile(path, limit::outputBytes);
    } catch (const Error& error) {
        throw Fault{written, fmt::format("cannot include {}: {}", inQuotes(name),
                                         error.diagnostic().message)};
    }
    spend(at(written), 0, bytes.size());
    binaryFiles_.push_back(path);
    const std::size_t offset = cursor.accept(',') ? takeKnown(statement).value_or(0) : 0;
    const std::size_t left = bytes.size() - std::min(offset, bytes.size());
    const std::size_t count = cursor.accept(',') ? takeKnown(statement).value_or(0) : left;
    if (offset + count > bytes.size())
        throw Fault{written, fmt::format("{} has only {} byte(s)", inQuotes(name), bytes.size())};
    output_.markEnd(statement.place, false);
    output_.append(statement.place, ByteView(bytes).subspan(offset, count));
}

}  // namespace dai::assembler
