// Warnings about arrays and the heap: docs/reference/basic-runtime.md, sections 6 and 7.
#include "basic/checked_line.h"

#include "basic/constants.h"
#include "basic/memory_budget.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace dai::basic {
namespace {

constexpr double largestBound = 255;
constexpr double headerSize = 2;

class HeapCheck {
public:
    HeapCheck(const CheckedLines& lines, Compilation& program, Findings& findings)
        : constants_(lines), program_(program), findings_(findings) {
        program_.largestHeapSize = program_.heapSize;
    }

    void noteSizes(const CheckedLine& line, const Statement& statement) {
        const Token token = statement.form->token;
        if (token == Token::mode) {
            const auto mode = static_cast<Byte>(statement.parts.front().value);
            if (screenBottom(mode) < screenBottom(program_.largestMode))
                program_.largestMode = mode;
        } else if (token == Token::poke) {
            const double offset =
                constants_.valueOf(statement.parts.front()).value_or(0) - sysvar::HSIZE;
            sizeIsKnown_ = sizeIsKnown_ && offset != 0 && offset != 1;
        } else if (token == Token::clear) {
            const std::optional<double> size = constants_.valueOf(statement.parts.front());
            sizeIsKnown_ = sizeIsKnown_ && size;
            if (size && (*size < smallestHeap || *size > largestHeap))
                findings_.warn(line, statement.offset, "CLEAR takes a size from 4 to 32767");
            else if (size)
                program_.largestHeapSize =
                    std::max(program_.largestHeapSize, static_cast<Word>(*size));
        }
    }

    void checkArrays(const CheckedLine& line, const Statement& statement) {
        if (statement.form->token == Token::clear) {
            sizes_.clear();
            total_ = headerSize;
        }
        if (statement.form->token != Token::dim)
            return;
        for (const Node& part : statement.parts) {
            if (part.kind == NodeKind::variable)
                checkArray(line, part);
        }
    }

private:
    void checkArray(const CheckedLine& line, const Node& array) {
        double elements = 1;
        for (const Node& child : array.children) {
            const double bound = std::trunc(constants_.valueOf(child).value_or(0));
            if (bound < 0 || bound > largestBound)
                return findings_.warn(line, child.offset, "an array's bound must be from 0 to 255");
            elements *= bound + 1;
        }
        const double size = headerSize + 1 + static_cast<double>(array.children.size()) +
                            elements * (array.symbol->type == Type::string ? 2 : 4);

        // A second DIM of an array frees the first.
        total_ += size - std::exchange(sizes_[array.symbol], size);
        if (!sizeIsKnown_ || total_ <= program_.largestHeapSize)
            return;
        sizeIsKnown_ = false;
        const std::string cure = total_ > largestHeap
                                     ? fmt::format("no CLEAR can give more than {}", largestHeap)
                                     : fmt::format("put CLEAR {:.0f} or more first", total_);
        findings_.warn(line, array.offset,
                       fmt::format("with {}, the arrays need {:.0f} bytes but the heap has {}; {}",
                                   array.symbol->displayName(), total_, program_.largestHeapSize,
                                   cure));
    }

    Constants constants_;
    Compilation& program_;
    Findings& findings_;
    std::unordered_map<const Symbol*, double> sizes_;
    double total_ = headerSize;  // The heap's end mark.
    bool sizeIsKnown_ = true;
};

}  // namespace

void checkMemory(const CheckedLines& lines, Compilation& program, Findings& findings) {
    HeapCheck heap(lines, program, findings);
    for (const auto step : {&HeapCheck::noteSizes, &HeapCheck::checkArrays}) {
        for (const auto& [number, line] : lines) {
            for (const Statement& statement : line.decoded.statements)
                (heap.*step)(line, statement);
        }
    }
}

}  // namespace dai::basic
