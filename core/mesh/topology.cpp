#include "core/mesh/topology.h"

#include "core/base/disjoint_sets.h"
#include "core/base/parallel.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <numbers>
#include <numeric>

namespace lucida {
namespace {

constexpr std::size_t grain = 1U << 14U;

/// An angle just at the limit, as regular prisms have, must not fall to either side by rounding.
float creaseCosine(double degrees) {
    return float(std::cos(glm::radians(std::min(degrees + 0.05, 180.0)))) - 1e-6F;
}

} // namespace

Topology::Topology(const Geometry& geometry)
    : geometry_(geometry), placeOf_(3 * geometry.triangles.size()),
      faceNormals_(geometry.triangles.size()) {
    std::vector<glm::vec3> positions = geometry.positions;
    for (glm::vec3& position : positions)
        position += 0.F; // They are compared as bytes, and -0 must match 0.
    std::vector<std::uint32_t> places(positions.size());
    firstCorner_.resize(1 + meshopt_generateVertexRemap(places.data(), nullptr, positions.size(),
                                                        positions.data(), positions.size(),
                                                        sizeof(glm::vec3)));

    std::vector<std::uint32_t> proper;
    proper.reserve(placeOf_.size());
    for (std::uint32_t i = 0; i < geometry.triangles.size(); ++i) {
        const Triangle& triangle = geometry.triangles[i];
        const Triangle at(places[triangle.x], places[triangle.y], places[triangle.z]);
        const Vec3 area = geometry.areaVector(triangle);
        faceNormals_[i] = area == Vec3(0) ? area : glm::normalize(area);
        for (int corner = 0; corner < 3; ++corner) {
            placeOf_[3 * i + corner] = at[corner];
            if (at.x != at.y && at.y != at.z && at.z != at.x) {
                proper.push_back(3 * i + corner);
                ++firstCorner_[at[corner]];
            }
        }
    }
    std::partial_sum(firstCorner_.begin(), firstCorner_.end(), firstCorner_.begin());
    corners_.resize(proper.size());
    for (const std::uint32_t corner : proper)
        corners_[--firstCorner_[placeOf_[corner]]] = corner;
}

template <class Visit>
void Topology::forEachEdge(Visit visit) const {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> onward; // The other end, and the corner.
    std::vector<std::uint32_t> starts;
    for (std::size_t place = 0; place + 1 < firstCorner_.size(); ++place) {
        onward.clear();
        for (const std::uint32_t corner : cornersAt(place)) {
            const std::uint32_t next = nextCorner(corner);
            const std::uint32_t last = nextCorner(next);
            if (placeOf_[next] > place)
                onward.emplace_back(placeOf_[next], corner);
            if (placeOf_[last] > place)
                onward.emplace_back(placeOf_[last], last);
        }
        std::ranges::sort(onward);
        for (std::size_t i = 0; i < onward.size(); ++i) {
            starts.push_back(onward[i].second);
            if (i + 1 == onward.size() || onward[i + 1].first != onward[i].first) {
                visit(starts);
                starts.clear();
            }
        }
    }
}

bool Topology::areOnlyCracks(const std::vector<std::uint32_t>& border) const {
    // The solid angle that a border encloses is that of any surface that spans it. Beside a real
    // hole it is a good part of a sphere, and the two sides of a crack cancel.
    constexpr std::size_t probes = 24;
    constexpr double widest = 0.25; // Steradians.
    const double reach = geometry_.localBounds().diagonal() / 200;
    for (std::size_t probe = 0; probe < probes && !border.empty(); ++probe) {
        const std::uint32_t beside = border[probe * border.size() / probes];
        const Ray edge{positionOf(beside), positionOf(nextCorner(beside)) - positionOf(beside)};
        const Vec3 normal = faceNormals_[beside / 3];
        const Vec3 from =
            edge.at(0.5) + (normal + glm::cross(normal, glm::normalize(edge.direction))) * reach;
        const Vec3 apex = glm::normalize(Vec3(0.48, 0.6, 0.64));
        double angle = 0;
        for (const std::uint32_t corner : border) {
            // A. van Oosterom and J. Strackee, 1983.
            const Vec3 a = glm::normalize(positionOf(corner) - from);
            const Vec3 b = glm::normalize(positionOf(nextCorner(corner)) - from);
            angle += 2 * std::atan2(glm::dot(apex, glm::cross(a, b)),
                                    1 + glm::dot(a, b) + glm::dot(apex, a + b));
        }
        if (std::abs(std::remainder(angle, 4 * std::numbers::pi)) > widest)
            return false;
    }
    return true;
}

std::vector<ShellKind> Topology::shells() const {
    const std::size_t count = faceNormals_.size();
    DisjointSets joined(count);
    std::vector<std::uint32_t> unmatched;
    forEachEdge([&](const std::vector<std::uint32_t>& starts) {
        std::size_t alike = 0;
        for (const std::uint32_t corner : starts) {
            joined.join(corner / 3, starts[0] / 3);
            alike += placeOf_[corner] == placeOf_[starts[0]] ? 1 : 0;
        }
        if (2 * alike != starts.size()) // A closed surface runs each edge as often one way as back.
            unmatched.insert(unmatched.end(), starts.begin(), starts.end());
    });

    // Signed volumes, and the sums of the sizes of their terms.
    std::vector<Vec2> volumes(count, Vec2(0));
    std::vector<bool> oneWay(count);
    for (std::uint32_t i = 0; i < count; ++i) {
        const auto firstOf = [&](std::uint32_t triangle) {
            return Vec3(geometry_.positions[geometry_.triangles[triangle].x]);
        };
        const double term = glm::dot(firstOf(i) - firstOf(joined.find(i)),
                                     geometry_.areaVector(geometry_.triangles[i]));
        volumes[joined.find(i)] += Vec2(term, std::abs(term));
    }
    for (const std::uint32_t corner : unmatched)
        oneWay[joined.find(corner / 3)] = true;
    const ShellKind unclosed = areOnlyCracks(unmatched) ? ShellKind::Cracked : ShellKind::Open;
    std::vector<ShellKind> result(count);
    for (std::uint32_t i = 0; i < count; ++i) {
        const Vec2 volume = volumes[joined.find(i)];
        // A sheet with a face on each side is closed, and yet holds nothing.
        const bool flat = std::abs(volume.x) <= 1e-6 * volume.y;
        result[i] = oneWay[joined.find(i)] ? unclosed
                    : flat                 ? ShellKind::Open
                    : volume.x > 0         ? ShellKind::Solid
                                           : ShellKind::Hollow;
    }
    return result;
}

std::vector<glm::vec3> Topology::cornerNormals(double creaseDegrees) const {
    // Comparing every pair around the hub of a vast fan would take minutes, so it is left faceted.
    constexpr std::size_t largestFan = 4096;
    const float limit = creaseCosine(creaseDegrees);

    std::vector<glm::vec3> normals(placeOf_.size(), glm::vec3(0, 0, 1));
    parallelFor(firstCorner_.size() - 1, grain, [&](std::size_t begin, std::size_t end) {
        std::vector<glm::vec3> weighted;
        for (std::size_t place = begin; place < end; ++place) {
            const std::span<const std::uint32_t> fan = cornersAt(place);
            weighted.clear();
            for (const std::uint32_t corner : fan) {
                const Vec3 a = positionOf(nextCorner(corner)) - positionOf(corner);
                const Vec3 b = positionOf(nextCorner(nextCorner(corner))) - positionOf(corner);
                const double cosine = glm::dot(a, b) / std::sqrt(glm::dot(a, a) * glm::dot(b, b));
                weighted.push_back(faceNormals_[corner / 3] *
                                   std::acos(std::clamp(float(cosine), -1.F, 1.F)));
            }
            for (const std::uint32_t corner : fan) {
                const glm::vec3& own = faceNormals_[corner / 3];
                glm::vec3 sum(0);
                for (std::size_t i = 0; fan.size() <= largestFan && i < fan.size(); ++i)
                    if (glm::dot(own, faceNormals_[fan[i] / 3]) >= limit)
                        sum += weighted[i];
                normals[corner] = glm::dot(sum, own) > 1e-6F ? glm::normalize(sum) : own;
            }
        }
    });
    return normals;
}

std::vector<Edge> Topology::edges() const {
    const std::vector<std::uint32_t>& polygons = geometry_.polygons;
    std::vector<Edge> all;
    forEachEdge([&](const std::vector<std::uint32_t>& starts) {
        if (polygons.empty() || starts.size() != 2 ||
            polygons[starts[0] / 3] != polygons[starts[1] / 3])
            all.emplace_back(starts[0], nextCorner(starts[0]));
    });
    return all;
}

std::vector<Edge> Topology::featureEdges(double creaseDegrees) const {
    const float limit = creaseCosine(creaseDegrees);
    std::vector<Edge> all;
    forEachEdge([&](const std::vector<std::uint32_t>& starts) {
        const glm::vec3& one = faceNormals_[starts.front() / 3];
        const glm::vec3& other = faceNormals_[starts.back() / 3];
        const float sense = placeOf_[starts.front()] == placeOf_[starts.back()] ? -1 : 1;
        const bool sliver = one == glm::vec3(0) || other == glm::vec3(0);
        if (starts.size() != 2 || (!sliver && sense * glm::dot(one, other) < limit))
            all.emplace_back(starts[0], nextCorner(starts[0]));
    });
    return all;
}

} // namespace lucida
