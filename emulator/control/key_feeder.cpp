#include "emulator/control/key_feeder.h"

#include "basic/characters.h"
#include "emulator/control/install.h"
#include "emulator/control/prompt.h"

#include <utility>

namespace dai::control {

void KeyFeeder::refill(bool mustWait) {
    while (next_ == keys_.size() && !exhausted_) {
        const std::optional<std::string> text = source_(mustWait);
        exhausted_ = !text;
        keys_.clear();
        next_ = 0;
        for (const char key : basic::fold(text.value_or("")).text) {
            const bool endsCrLf = std::exchange(afterCarriageReturn_, key == '\r') && key == '\n';
            if (!endsCrLf)
                keys_ += key == '\n' ? '\r' : key;
        }
        if (!mustWait)
            break;
    }
}

bool KeyFeeder::afterFrame(machine::Machine& machine) {
    const bool empty = keyRingEmpty(machine);
    const bool lookedInVain =
        std::exchange(ringWasEmpty_, empty) && machine.state().lastFrame.readKeyRing;
    const std::optional<basic::Token> statement = runningStatement(machine.state());
    const bool atInput = statement == basic::Token::input || statement == basic::Token::inputPrompt;
    lineIsOpen_ = lineIsOpen_ && atInput;

    // LIST looks for keys too, but only to pause.
    const bool lists = statement >= basic::Token::list && statement <= basic::Token::listRange;
    if (!empty || lists || !(lookedInVain || lineIsOpen_))
        return true;

    refill(atInput);
    if (next_ == keys_.size() && !lineIsOpen_)
        return !atInput;
    // A last line needs no line end.
    const char key = next_ < keys_.size() ? keys_[next_++] : '\r';
    pushKey(machine, static_cast<Byte>(key));
    ringWasEmpty_ = false;
    lineIsOpen_ = atInput && key != '\r';
    return true;
}

}  // namespace dai::control
