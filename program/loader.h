// The BASIC lines that carry machine code and put it in its place.
#pragma once

#include "program/load.h"

#include <string>

namespace dai::program {

enum class Carrier {
    data,    ///< Decimal numbers in DATA, which can be typed.
    remarks  ///< The bytes themselves in REM, which take under a third of the room.
};

struct LoaderPlan {
    Carrier carrier = Carrier::data;
    Address heap = 0;
    int firstLine = 0;    ///< The loader numbers its lines one by one from here.
    int programLine = 0;  ///< Where it goes on; 0 to call the machine code, if that has an entry.
    bool programHasData = false;
};

/// Source lines, which must be the last of their program, and be reached by a GOTO `firstLine`+1.
/// Their first keeps a program that runs off its end from falling into them.
[[nodiscard]] std::string loaderLines(const Load& load, const LoaderPlan& plan);

}  // namespace dai::program
