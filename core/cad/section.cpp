#include "core/cad/section.h"

#include "core/spline/joining.h"

#include <algorithm>

namespace lucida {
namespace {

double heightOf(const Vec3& point, const Vec4& plane) {
    return glm::dot(plane, Vec4(point, 1));
}

/// Where heights that are linear over an anticlockwise triangle are zero, with the positive ones on
/// the left.
template <class Point>
std::optional<std::array<Point, 2>> zeroLine(const std::array<Point, 3>& corners,
                                             const Vec3& heights) {
    if ((heights.x < 0) == (heights.y < 0) && (heights.y < 0) == (heights.z < 0))
        return std::nullopt;
    std::array<Point, 2> ends{};
    for (int i = 0; i < 3; ++i)
        if (const int next = (i + 1) % 3; (heights[i] < 0) != (heights[next] < 0))
            ends[heights[i] < 0 ? 1 : 0] =
                glm::mix(corners[i], corners[next], heights[i] / (heights[i] - heights[next]));
    return ends;
}

void addTrimmed(const CadFace& face, const std::array<Vec2, 2>& line, bool whole,
                std::vector<Segment>& into) {
    const Domain domain = face.surface.domain();
    std::vector<double> cuts =
        whole ? std::vector<double>()
              : face.trims.crossings(domain.fractionsOf(line[0]), domain.fractionsOf(line[1]));
    cuts.push_back(1);
    const auto placeAt = [&](double share) { return glm::mix(line[0], line[1], share); };
    for (double from = 0; const double to : cuts) {
        if (whole || face.contains(placeAt((from + to) / 2)))
            into.push_back({face.surface.pointAt(placeAt(face.reversed ? to : from)),
                            face.surface.pointAt(placeAt(face.reversed ? from : to))});
        from = to;
    }
}

void cutSurface(const CadFace& face, const Vec4& plane, const Sight& sight,
                std::vector<Segment>& into) {
    int budget = 100'000;
    face.search([&](const SurfaceCell& cell) -> std::optional<int> {
        Range heights{infinity, -infinity};
        Vec4 at(0);
        for (int i = 0; i < 4; ++i) {
            at[i] = heightOf(cell.corners[i], plane);
            heights = heights.united({at[i] - cell.hull.slack, at[i] + cell.hull.slack});
        }
        if (!heights.contains(0))
            return std::nullopt;
        // The shallower the cut, the farther an error across the face moves it.
        const Vec3 normal = glm::cross(cell.hull.arms[0], cell.hull.arms[1]);
        const double steepness =
            std::max(0.05, glm::length(glm::cross(normal, Vec3(plane))) / glm::length(normal));
        const double coarse = face.bounds.diagonal() / 300;
        if (cell.error() > (sight.sees(cell.hull)
                                ? std::min(coarse, steepness * sight.allowedIn(cell.hull))
                                : coarse) &&
            --budget > 0)
            return cell.roughestAxis();
        const bool whole = face.coverOf(cell.domain) == TrimTree::Cover::Inside;
        const auto corner = [&](int i) { return cell.domain.at({i % 2, i / 2}); };
        for (const Int3& corners : {Int3(0, 1, 3), Int3(0, 3, 2)})
            if (const auto line =
                    zeroLine<Vec2>({corner(corners.x), corner(corners.y), corner(corners.z)},
                                   {at[corners.x], at[corners.y], at[corners.z]}))
                addTrimmed(face, *line, whole, into);
        return std::nullopt;
    });
}

} // namespace

std::vector<Segment> sectionOf(const Body& body, Vec4 plane, const Sight& sight) {
    // Planes are often put right through faces and seams, which then lie on neither side of them. A
    // shift past the gaps between the faces there, and too small to see, decides it.
    plane /= glm::length(Vec3(plane));
    const double size = body.bounds().diagonal();
    double shift = 2e-7 * size;
    for (const CadEdge& edge : body.edges())
        if (const Range heights = Hull::of(edge.bounds).heightsOver(plane);
            std::max(-heights.low, heights.high) < 1e-4 * size)
            shift = std::clamp(1.5 * edge.gap, shift, 1e-4 * size);
    plane.w -= shift;

    std::vector<Segment> segments;
    for (const CadFace& face : body.faces()) {
        if (face.bounds.empty() || !Hull::of(face.bounds).heightsOver(plane).contains(0))
            continue;
        if (face.isExact())
            cutSurface(face, plane, sight, segments);
        for (const glm::uvec3& triangle : face.facets.triangles) {
            const std::array corners{face.facets.points[triangle.x], face.facets.points[triangle.y],
                                     face.facets.points[triangle.z]};
            if (const auto line =
                    zeroLine(corners, {heightOf(corners[0], plane), heightOf(corners[1], plane),
                                       heightOf(corners[2], plane)}))
                segments.push_back(*line);
        }
    }
    for (Segment& segment : segments)
        for (Vec3& end : segment)
            end -= Vec3(plane) * (heightOf(end, plane) + shift);
    return segments;
}

std::vector<std::vector<Vec3>> loopsOf(const std::vector<Segment>& segments) {
    std::vector<Vec3> starts;
    std::vector<Vec3> ends;
    for (const auto& [start, end] : segments) {
        starts.push_back(start);
        ends.push_back(end);
    }
    const std::vector<std::size_t> next = joinEnds(ends, starts);
    std::vector<std::vector<Vec3>> loops;
    std::vector<bool> taken(segments.size());
    for (std::size_t first = 0; first < segments.size(); ++first) {
        if (!taken[first])
            loops.emplace_back();
        for (std::size_t i = first; !taken[i]; i = next[i]) {
            taken[i] = true;
            loops.back().push_back(starts[i]);
            if (glm::distance(ends[i], starts[next[i]]) > 1e-9 * glm::distance(starts[i], ends[i]))
                loops.back().push_back(ends[i]);
        }
    }
    return loops;
}

std::vector<Vec3> clipped(const std::vector<Vec3>& polygon, const Vec4& plane) {
    std::vector<Vec3> kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec3& to = polygon[(i + 1) % polygon.size()];
        const double here = heightOf(polygon[i], plane);
        const double there = heightOf(to, plane);
        if (here >= 0)
            kept.push_back(polygon[i]);
        if ((here < 0) != (there < 0))
            kept.push_back(glm::mix(polygon[i], to, here / (here - there)));
    }
    return kept;
}

} // namespace lucida
