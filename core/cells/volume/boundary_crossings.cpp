#include "core/cells/volume/boundary_crossings.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// In pixels, and more than floats can be wrong by.
constexpr double slack = 0.02;

struct Candidate {
    std::array<glm::vec3, 3> corners; ///< Across, up, and the divisor.
    glm::vec3 depths;
    std::uint32_t word;
    Int2 low;
    Int2 high;
};

struct Hit {
    float depth;
    std::uint32_t word;
    std::uint32_t next;
};

struct Pixels {
    Int2 low;
    Int2 size;
    glm::vec2 offset;

    float placeOf(int index, int axis) const {
        return (float(low[axis] + index) + 0.5F) + offset[axis];
    }
};

/// False if the face certainly covers no pixel as one that is seen counter-clockwise.
bool bound(Candidate& face, const Pixels& pixels) {
    const auto& [a, b, c] = face.corners;
    face.low = Int2(0);
    face.high = pixels.size;
    if (!(std::min({a.z, b.z, c.z}) > 0 || std::max({a.z, b.z, c.z}) < 0))
        return true; // It passes the eye, and has no bounds in the picture.
    const Vec2 p = Vec2(a) / double(a.z);
    const Vec2 q = Vec2(b) / double(b.z);
    const Vec2 r = Vec2(c) / double(c.z);
    const Vec2 least = glm::min(p, glm::min(q, r));
    const Vec2 greatest = glm::max(p, glm::max(q, r));
    const double area = (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
    if (area < -slack * (greatest.x - least.x + greatest.y - least.y))
        return false;
    const Vec2 first = Vec2(pixels.low) + 0.5 + Vec2(pixels.offset);
    face.low = glm::clamp(glm::ceil(least - first - slack), Vec2(0), Vec2(pixels.size));
    face.high = glm::clamp(glm::floor(greatest - first + slack) + 1.0, Vec2(0), Vec2(pixels.size));
    return face.low.x < face.high.x && face.low.y < face.high.y;
}

/// The columns of a row that are within the slack of a wide face.
Int2 spanOf(const Candidate& face, const Pixels& pixels, int row) {
    Range span{double(face.low.x), face.high.x - 1.0};
    for (int k = 0; k < 3; ++k) {
        const Vec3 line = glm::cross(Vec3(face.corners[k]), Vec3(face.corners[(k + 1) % 3]));
        const double height =
            glm::dot(line, Vec3(pixels.placeOf(0, 0), pixels.placeOf(row, 1), 1)) +
            slack * (std::abs(line.x) + std::abs(line.y));
        if (line.x > 0)
            span.low = std::max(span.low, -height / line.x);
        else if (line.x < 0)
            span.high = std::min(span.high, -height / line.x);
        else if (height < 0)
            return Int2(0);
    }
    return span.width() < 0 ? Int2(0) : Int2(std::ceil(span.low), std::floor(span.high) + 1);
}

class Strip {
public:
    Strip(const Pixels& pixels, int index, std::span<std::uint32_t> words)
        : pixels_(pixels), top_(index * BoundaryCrossings::stripRows),
          rows_(std::min(BoundaryCrossings::stripRows, pixels.size.y - top_)),
          heads_(words.subspan(std::size_t(top_) * std::size_t(pixels.size.x),
                               std::size_t(rows_) * std::size_t(pixels.size.x))) {
        hits_.reserve(heads_.size());
    }

    void add(const Candidate& face) {
        for (int y = std::max(face.low.y, top_); y < std::min(face.high.y, top_ + rows_); ++y) {
            const Int2 span = face.high.x - face.low.x > 8 ? spanOf(face, pixels_, y)
                                                           : Int2(face.low.x, face.high.x);
            const auto& [a, b, c] = face.corners;
            const glm::vec3 across(a.x, b.x, c.x);
            const glm::vec3 divisors(a.z, b.z, c.z);
            const glm::vec3 v = glm::vec3(a.y, b.y, c.y) - pixels_.placeOf(y, 1) * divisors;
            for (int x = span.x; x < span.y; ++x) {
                const glm::vec3 weights = glm::cross(across - pixels_.placeOf(x, 0) * divisors, v);
                const float sum = weights.x + weights.y + weights.z;
                if (std::min({weights.x, weights.y, weights.z}) >= 0 && sum > 0)
                    insert(x, y, glm::dot(weights / sum, face.depths), face.word);
            }
        }
    }

    /// Turns the heads into words, and returns the lists, which they number from 0.
    std::vector<std::uint32_t> finish() {
        std::vector<std::uint32_t> lists;
        for (std::uint32_t& head : heads_) {
            std::uint32_t at = head;
            if (hits_[at].next == 0) {
                head = hits_[at].word;
                continue;
            }
            head = BoundaryCrossings::listMark | std::uint32_t(lists.size());
            for (; at != 0; at = hits_[at].next)
                lists.push_back(hits_[at].word |
                                (hits_[at].next != 0 ? BoundaryCrossings::moreMark : 0));
        }
        return lists;
    }

    Int2 columns{INT32_MAX, 0};

private:
    void insert(int x, int y, float depth, std::uint32_t word) {
        hits_.push_back({depth, word, 0});
        std::uint32_t* link =
            &heads_[std::size_t(y - top_) * std::size_t(pixels_.size.x) + std::size_t(x)];
        while (*link != 0 && hits_[*link].depth < depth)
            link = &hits_[*link].next;
        hits_.back().next = std::exchange(*link, hits_.size() - 1);
        columns = {std::min(columns.x, x), std::max(columns.y, x + 1)};
    }

    const Pixels& pixels_;
    int top_;
    int rows_;
    std::span<std::uint32_t> heads_;
    std::vector<Hit> hits_{{0, 0, 0}}; ///< Index 0 ends a list.
};

} // namespace

BoundaryCrossings::BoundaryCrossings(const SeenPoints& seen, std::span<const BoundaryFace> faces,
                                     const Int2& low, const Int2& size, const glm::vec2& offset,
                                     bool withExits)
    : words(std::size_t(size.x) * std::size_t(size.y)),
      columns((size.y + stripRows - 1) / stripRows) {
    const Pixels pixels{low, size, offset};
    std::vector<Candidate> candidates;
    std::vector<std::vector<std::uint32_t>> byStrip(columns.size());
    for (std::uint32_t i = 0; i < faces.size(); ++i) {
        Candidate face{{}, {}, i + 1, {}, {}};
        for (int k = 0; k < 3; ++k) {
            const glm::vec4& point = seen.points[faces[i].corners[k]];
            face.corners[k] = {point.x, point.y, seen.divisorOf(point)};
            face.depths[k] = point.z;
        }
        for (int side = 0; side < (withExits ? 2 : 1); ++side) {
            if (bound(face, pixels)) {
                for (int strip = face.low.y / stripRows; strip * stripRows < face.high.y; ++strip)
                    byStrip[strip].push_back(std::uint32_t(candidates.size()));
                candidates.push_back(face);
            }
            std::swap(face.corners[0], face.corners[1]);
            std::swap(face.depths[0], face.depths[1]);
            face.word |= exitMark;
        }
    }

    std::vector<std::vector<std::uint32_t>> lists(columns.size());
    parallelEach(int(columns.size()), [&](int index) {
        Strip strip(pixels, index, words);
        for (const std::uint32_t candidate : byStrip[index])
            strip.add(candidates[candidate]);
        lists[index] = strip.finish();
        columns[index] = strip.columns;
    });
    const std::size_t count = words.size();
    const std::size_t perStrip = std::size_t(size.x) * stripRows;
    for (std::size_t index = 0; index < lists.size(); ++index) {
        for (std::size_t i = index * perStrip;
             !lists[index].empty() && i < std::min((index + 1) * perStrip, count); ++i)
            words[i] += (words[i] & listMark) != 0 ? std::uint32_t(words.size()) : 0;
        words.insert(words.end(), lists[index].begin(), lists[index].end());
    }
}

} // namespace lucida
