#include "core/crowd/crowd_picking.h"

#include "core/crowd/crowd_properties.h"
#include "core/mesh/triangle_crossing.h"
#include <algorithm>

namespace lucida {
namespace {

/// Shortens the span to where the ray meets the triangle within it, and returns whether it does.
bool meets(const Ray& ray, const Mat3& corners, Range& span) {
    const std::optional<TriangleCrossing> crossing = crossTriangle(ray, corners);
    if (!crossing || !span.contains(crossing->t))
        return false;
    span.high = crossing->t;
    return true;
}

} // namespace

std::optional<PersonHit> personAlong(const Crowd& crowd, const PickRay& query) {
    if (!crowd.isReadyAt(query.time))
        return std::nullopt;
    const Ray ray = query.ray.transformed(glm::inverse(crowd.stage()));
    const Vec3 way = glm::normalize(ray.direction);
    const double reach =
        1.5 * crowd.bodyBox().diagonal() + glm::length(Mat3(crowd.toBody()) * crowd.gait().drift);
    struct Candidate {
        double entry;
        std::uint32_t id;
        Figure figure;
        Ray ray; ///< In the body's coordinates.
    };
    std::vector<Candidate> candidates;
    for (const Person& person : crowd.peopleAt(query.time))
        if (glm::length(glm::cross(Vec3(person.position) - ray.origin, way)) < reach) {
            const Figure figure = crowd.figureOf(person, query.time);
            const Ray own = ray.transformed(glm::inverse(Mat4(glm::mat4(figure.toStage))));
            if (const Range within = own.within(query.span, crowd.bodyBox()); within.width() >= 0)
                candidates.push_back({within.low, person.id, figure, own});
        }
    std::ranges::sort(candidates, {}, &Candidate::entry);

    const ClusterHierarchy& hierarchy = crowd.character()->hierarchy;
    const std::vector<std::uint32_t> cut = hierarchy.cutAt(0.01 / glm::length(crowd.toBody()[0]));
    std::optional<PersonHit> hit;
    Range span = query.span;
    for (const auto& [entry, id, figure, own] : candidates) {
        if (entry > span.high)
            break;
        const Pose pose = crowd.gait().poseAt(figure.phase, figure.swing);
        const Ray inMesh = own.transformed(glm::inverse(crowd.toBody()));
        for (const std::uint32_t index : cut)
            for (const Triangle& t : std::span(hierarchy.triangles)
                                         .subspan(hierarchy.clusters[index].firstTriangle,
                                                  hierarchy.clusters[index].triangles)) {
                const auto at = [&](std::uint32_t vertex) {
                    return hierarchy.vertices[vertex].point.in(pose);
                };
                if (meets(inMesh, Mat3(at(t.x), at(t.y), at(t.z)), span))
                    hit = {id, span.high};
            }
    }
    return hit;
}

std::optional<PersonHit> personNear(const Crowd& crowd, const PickRay& query) {
    std::optional<PersonHit> hit = personAlong(crowd, query);
    if (hit || !crowd.isReadyAt(query.time))
        return hit;
    const Ray ray = query.ray.transformed(glm::inverse(crowd.stage()));
    double least = 1;
    for (const Person& person : crowd.peopleAt(query.time)) {
        const Vec3 middle = Vec3(person.position) + Vec3(0, 0, Character::bodyHeight / 2);
        const double along =
            glm::dot(middle - ray.origin, ray.direction) / glm::dot(ray.direction, ray.direction);
        if (const double gap = glm::distance(ray.at(along), middle);
            gap < least && query.span.contains(along)) {
            least = gap;
            hit = {person.id, along};
        }
    }
    return hit;
}

std::optional<double> pickCrowd(const Node& node, const PickRay& query) {
    const Crowd& crowd = crowdOf(node);
    PickRay rest = query;
    if (showsFloor(node)) {
        const Ray ray = query.ray.transformed(glm::inverse(crowd.stage()));
        const std::vector<glm::vec3>& floor = crowd.motion()->floor;
        for (std::size_t i = 0; i < floor.size(); i += 3)
            meets(ray, Mat3(floor[i], floor[i + 1], floor[i + 2]), rest.span);
    }
    if (const std::optional<PersonHit> hit = personAlong(crowd, rest))
        return hit->distance;
    return rest.span.high < query.span.high ? std::optional(rest.span.high) : std::nullopt;
}

} // namespace lucida
