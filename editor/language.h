#pragma once

#include "program/program.h"

namespace dai::editor {

using Language = program::Language;

}  // namespace dai::editor
