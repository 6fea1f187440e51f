#include "program/export.h"

#include "basic/lister.h"
#include "basic/renumber.h"
#include "program/layout.h"
#include "program/loader.h"
#include "program/program.h"

#include <fmt/core.h>

#include <algorithm>

namespace dai::program {
namespace {

/// Up to this much code goes on tape as DATA, which LIST and EDIT can show.
constexpr std::size_t mostCodeAsData = 512;
constexpr int highestLine = 0xFFFF;

bool needsLoader(const Load& load) {
    return !load.blocks.empty() || (load.basic && load.basic->heapSize != basic::defaultHeapSize);
}

/// Puts a jump to the loader before the program's text, and the loader behind it.
std::string withLoader(std::string text, const Load& load, LoaderPlan plan,
                       const std::string& name) {
    const Bytes code = load.basic ? load.basic->image.code : Bytes{};
    const std::vector<basic::StoredLine> lines = basic::storedLines(code);
    if (lines.empty()) {
        plan.firstLine = 9;
        const std::string loader = loaderLines(load, plan);
        return loader.substr(loader.find('\n') + 1);
    }

    plan.programHasData = std::ranges::any_of(lines, [](const basic::StoredLine& line) {
        return !line.statements.empty() &&
               line.statements[0] == static_cast<Byte>(basic::Token::data);
    });
    plan.programLine = lines.front().number;
    int lastLine = lines.back().number;
    const auto loaderSize = static_cast<int>(std::ranges::count(loaderLines(load, plan), '\n'));
    const auto lineCount = static_cast<int>(lines.size());
    if (plan.programLine < 2 || lastLine + loaderSize > highestLine) {
        const int step = std::clamp((highestLine - loaderSize) / (lineCount + 10), 1, 10);
        plan.programLine = 10;
        lastLine = plan.programLine + (lineCount - 1) * step;
        text = basic::renumber(text, name, {plan.programLine, step}).text;
    }
    constexpr int roundLine = 60000;
    plan.firstLine =
        lastLine < roundLine && roundLine + loaderSize <= highestLine ? roundLine : lastLine + 1;
    return fmt::format("1 GOTO {}\n{}{}", plan.firstLine + 1, text, loaderLines(load, plan));
}

Exported<std::string> combine(const basic::RecoveredSource& source, const Load& load,
                              Carrier carrier, const std::string& name) {
    Exported<std::string> result{source.text, source.warnings};
    if (needsLoader(load)) {
        // Where the heap goes depends on the size of the whole, so that is made twice.
        LoaderPlan plan{carrier, spaceForBasic(load.blocks).heap};
        BasicLoad whole = load.basic.value_or(BasicLoad{});
        whole.image = basic::compile(withLoader(source.text, load, plan, name), name).image;
        plan.heap = spaceForBasic(load.blocks, whole).heap;
        result.content = withLoader(source.text, load, plan, name);

        for (const Block& block : load.blocks) {
            if (const auto problem = checkPlace(block, basic::textMode);
                problem && problem->severity == Severity::error)
                result.diagnostics.push_back({Severity::error, {name}, problem->message});
        }
        if (const std::optional<PlaceProblem> problem = checkRoom(load.blocks, whole)) {
            result.diagnostics.push_back(
                {problem->severity,
                 {name},
                 problem->message + (carrier == Carrier::data
                                         ? "; that counts the loader, which is smaller on a tape"
                                         : "; that counts the loader")});
        }
    }
    if (hasErrors(result.diagnostics))
        result.content.clear();
    return result;
}

}  // namespace

Exported<std::string> plainListing(const Load& load, const std::string& name) {
    const BasicLoad basic = load.basic.value_or(BasicLoad{});
    return combine(basic::typableSource(basic.image, name, basic.imp), load, Carrier::data, name);
}

Exported<basic::Image> selfContainedImage(const Load& load, const std::string& name) {
    const BasicLoad basic = load.basic.value_or(BasicLoad{});
    if (!needsLoader(load))
        return {basic.image, {}};

    std::size_t codeSize = 0;
    for (const Block& block : load.blocks)
        codeSize += block.bytes.size();
    Exported<std::string> source =
        combine(basic::recoverSource(basic.image, name), load,
                codeSize <= mostCodeAsData ? Carrier::data : Carrier::remarks, name);
    return {basic::compile(source.content, name).image, std::move(source.diagnostics)};
}

}  // namespace dai::program
