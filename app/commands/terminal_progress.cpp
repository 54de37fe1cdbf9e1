#include "app/commands/terminal_progress.h"

#include "core/base/stopwatch.h"

#include <fmt/core.h>

#include <unistd.h>

namespace lucida {

Progress terminalProgress(const std::string& doing) {
    if (isatty(STDERR_FILENO) == 0)
        return {};
    return Progress([doing, stopwatch = Stopwatch()](double fraction) {
        // Whatever is printed next writes over the line.
        if (stopwatch.milliseconds() > 500)
            fmt::print(stderr, "{:12}\r",
                       fraction < 1 ? fmt::format("{} {:.0f}%", doing, 100 * fraction) : "");
        return true;
    });
}

} // namespace lucida
