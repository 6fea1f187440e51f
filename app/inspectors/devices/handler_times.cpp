#include "app/inspectors/devices/handler_times.h"

#include <algorithm>

namespace dai::app {

std::array<HandlerTimes, requestCount> handlerTimesOf(const std::vector<debug::HandlerRun>& runs,
                                                      Ticks now) {
    using machine::ticksPerFrame;
    std::array<HandlerTimes, requestCount> times;
    if (runs.empty())
        return times;
    // The means are over whole frames, or else the frame interrupt would count unevenly.
    const Ticks measured = std::clamp((now - runs.front().start) / ticksPerFrame * ticksPerFrame,
                                      ticksPerFrame, ticksPerSecond / 2);
    const Ticks frameStart = now - now % ticksPerFrame;

    struct Totals {
        Ticks own = 0, finished = 0;
        int count = 0;
    };
    std::array<Totals, requestCount> totals;
    std::vector<debug::HandlerRun> enclosing;
    for (const debug::HandlerRun& run : runs) {
        if (run.restart >= requestCount)
            continue;
        const Ticks end = std::min(run.end, now);
        const Ticks counted = std::max<Ticks>(end - std::max(run.start, now - measured), 0);
        while (!enclosing.empty() && enclosing.back().end <= run.start)
            enclosing.pop_back();
        if (!enclosing.empty())
            totals[enclosing.back().restart].own -= counted;
        enclosing.push_back(run);

        Totals& total = totals[run.restart];
        total.own += counted;
        if (counted > 0 && run.end <= now) {
            total.finished += run.end - run.start;
            ++total.count;
        }
        for (const Ticks origin : {frameStart - ticksPerFrame, frameStart}) {
            const Ticks from = std::max({run.start, origin, now - ticksPerFrame});
            if (const Ticks until = std::min(end, origin + ticksPerFrame); until > from)
                times[run.restart].spans.push_back(
                    {from - origin, until - from, origin < frameStart});
        }
    }

    for (unsigned request = 0; request < requestCount; ++request) {
        const Totals& total = totals[request];
        std::ranges::sort(times[request].spans, {}, &HandlerTimes::Span::from);
        times[request].share = static_cast<double>(total.own) / static_cast<double>(measured);
        if (total.count > 0)
            times[request].duration = total.finished / total.count;
    }
    return times;
}

}  // namespace dai::app
