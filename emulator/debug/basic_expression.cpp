#include "emulator/debug/basic_expression.h"

#include "basic/characters.h"
#include "basic/line_encoder.h"
#include "emulator/debug/basic_evaluator.h"

namespace dai::debug {

BasicExpression::BasicExpression(std::string_view text, Kind kind, SourceMapPointer sources)
    : text_(basic::fold(text).text), kind_(kind), sources_(std::move(sources)) {}

const basic::Node& BasicExpression::encoded(const machine::MachineState& state) {
    if (const basic::ImpState imp = basic::readImpState(state.ram); imp != imp_) {
        imp_ = imp;
        basic::EncoderState encoder;
        encoder.imp = imp;
        const basic::EncodedLine line = basic::encodeSourceLine(
            kind_ == Kind::condition ? "1 IF " + text_ + " THEN 1" : "1 PRINT " + text_, encoder,
            [this](std::string_view name) {
                return sources_->valueOf(assembler::canonicalName(name));
            });
        code_ = line.code;
        symbols_ = encoder.symbols();
        line_ = basic::decodeLine(code_, symbols_);

        fault_.clear();
        // The PRINT is not the user's, and so must not be spoken of.
        if (line.fault && line.fault->explanation.find("of PRINT") == std::string::npos) {
            fault_ = line.fault->explanation.empty() ? basic::messageOf(line.fault->error)
                                                     : line.fault->explanation;
        } else if (line.fault || line_.statements.size() != 1 ||
                   line_.statements[0].parts.empty() ||
                   (kind_ != Kind::condition && line_.statements[0].parts.size() != 1)) {
            fault_ = "one expression is needed here";
        } else if (kind_ == Kind::place &&
                   line_.statements[0].parts[0].kind != basic::NodeKind::variable) {
            fault_ = "a variable is needed here, such as A or B%(3)";
        }
    }
    if (!fault_.empty())
        throw BasicFault{fault_};
    return line_.statements[0].parts[0];
}

std::string BasicExpression::syntaxError(const machine::MachineState& state) {
    try {
        (void)encoded(state);
        return {};
    } catch (const BasicFault& fault) {
        return fault.message;
    }
}

basic::Value BasicExpression::evaluate(const machine::MachineState& state) {
    return BasicEvaluator(state, sources_->firmware()).valueOf(encoded(state));
}

Address BasicExpression::address(const machine::MachineState& state) {
    return BasicEvaluator(state, sources_->firmware()).addressOf(encoded(state));
}

}  // namespace dai::debug
