#include "core/volume/labels.h"

#include "core/base/text.h"

#include <algorithm>
#include <map>
#include <set>

namespace lucida {
namespace {

bool namedLikeLabels(std::string_view name) {
    const std::string lowered = lowerCase(name);
    return std::ranges::any_of(split(lowered, " _-./0123456789"), [](std::string_view word) {
        return word.find("label") != std::string::npos || word.starts_with("segment") ||
               word.ends_with("seg") || word == "mask" || word == "masks";
    });
}

/// A coarsely rounded measurement also has flat regions, but each borders on the next value only.
bool isPatchwork(const Voxels& voxels, const std::vector<double>& labels) {
    double same = 0;
    double steps = 0;
    double jumps = 0;
    const auto rank = [&](double value) {
        return std::ranges::lower_bound(labels, value) - labels.begin();
    };
    const std::size_t stride = (voxels.count() / 200'000) | 1U;
    const auto width = std::size_t(voxels.size.x);
    for (std::size_t i = 0; i < voxels.count(); i += stride) {
        const Int3 at(i % width, i / width % voxels.size.y, i / width / voxels.size.y);
        const double here = voxels.at(at);
        for (const Int3& offset : {Int3(1, 0, 0), Int3(0, 1, 0), Int3(0, 0, 1)}) {
            const double next = voxels.at(glm::min(at + offset, voxels.size - 1));
            if (here == next)
                same += here != labels.front() ? 1 : 0;
            else
                ++(std::abs(rank(here) - rank(next)) == 1 ? steps : jumps);
        }
    }
    return jumps > steps && same > 4 * (steps + jumps);
}

} // namespace

bool looksLikeLabels(std::string_view name, const Voxels& voxels, const FieldStatistics& field) {
    const std::vector<double>& labels = field.labels;
    if (labels.size() < 2 || labels.front() < -1)
        return false;
    // Labels are numbered in a row, more or less. A phantom of a few materials is not.
    const bool numbered = labels.back() <= 2 * double(labels.size());
    return namedLikeLabels(name) || (numbered && isPatchwork(voxels, labels));
}

} // namespace lucida
