#include "app/running/problems.h"

#include <set>

namespace dai::app {

void Problems::setForSource(const std::string& source, Diagnostics diagnostics) {
    Diagnostics& kept = bySource_[source];
    if (kept == diagnostics)
        return;
    kept = std::move(diagnostics);
    emit changed();
}

void Problems::setForRun(Diagnostics diagnostics) {
    if (ofRun_ == diagnostics)
        return;
    ofRun_ = std::move(diagnostics);
    emit changed();
}

Diagnostics Problems::all() const {
    Diagnostics all = ofRun_;
    std::set<std::string> seen;
    for (const auto& [source, diagnostics] : bySource_) {
        for (const Diagnostic& diagnostic : diagnostics) {
            if (seen.insert(headline(diagnostic)).second)
                all.push_back(diagnostic);
        }
    }
    return all;
}

}  // namespace dai::app
