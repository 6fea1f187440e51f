// Which programs the open sources make. A file that another includes or uses is part of that one's.
#pragma once

#include "editor/analysis/analysis.h"

namespace dai::editor {

/// The first that has the file, or null.
[[nodiscard]] AnalysisPointer analysisOf(const Analyses& analyses, const std::string& path);

/// Every open source is in one of the results at least. One with errors that a closed file nearby
/// resolves by including it is part of that file's. What is still true of `earlier` is used again.
[[nodiscard]] Analyses analyse(const std::vector<program::Source>& open, const SourceReader& reader,
                               const Analyses& earlier);

}  // namespace dai::editor
