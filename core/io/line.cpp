#include "core/io/line.h"

#include "core/io/isolated.h"

#include <algorithm>

namespace lucida {

void fillInIsolation(const std::string& library, const Progress& progress,
                     const std::function<void(const Progress&)>& fill,
                     const std::function<void(Line&)>& list) {
    // The child sends the fraction done, as often as it likes, and a negative one before the
    // values. Those go in blocks of one size, as a model may have a million short lists.
    std::vector<std::byte> block(std::size_t(1) << 16U);
    std::span<std::byte> rest;
    Isolated child(library, [&](const Reporter& reporter) {
        const auto report = [&](double fraction) {
            reporter.send(std::as_bytes(std::span(&fraction, 1)));
        };
        fill(Progress([&](double fraction) {
            report(fraction > 0 ? fraction : 0);
            return true;
        }));
        report(-1);
        rest = block;
        Line line([&](std::span<std::byte> bytes) {
            while (!bytes.empty()) {
                if (rest.empty())
                    reporter.send(rest = block);
                const std::size_t count = std::min(bytes.size(), rest.size());
                std::ranges::copy(bytes.first(count), rest.begin());
                bytes = bytes.subspan(count);
                rest = rest.subspan(count);
            }
        });
        list(line);
        reporter.send(block);
    });

    double done = 0;
    for (double fraction = 0; fraction >= 0;) {
        done = std::max(done, std::min(fraction, 1.0));
        child.receive(std::as_writable_bytes(std::span(&fraction, 1)), progress.part(done, done));
    }
    Line line([&](std::span<std::byte> bytes) {
        while (!bytes.empty()) {
            if (rest.empty())
                child.receive(rest = block, progress.part(done, done));
            const std::size_t count = std::min(bytes.size(), rest.size());
            std::ranges::copy(rest.first(count), bytes.begin());
            bytes = bytes.subspan(count);
            rest = rest.subspan(count);
        }
    });
    list(line);
}

} // namespace lucida
