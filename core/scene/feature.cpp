#include "core/scene/feature.h"

namespace lucida {
namespace {

using Form = Feature::Form;

constexpr double parallelSine = 1e-7;

bool isFlat(const Feature& feature) {
    return feature.form == Form::Plane || (feature.form == Form::Free && !feature.isEdge);
}

/// What stands for it in a measurement: a point, a line or a plane.
Feature essenceOf(Feature feature) {
    if (feature.form == Form::Round) {
        feature.point = feature.centre.value_or(feature.point);
        feature.form = feature.direction == Vec3(0) ? Form::Point : Form::Line;
    }
    return feature;
}

Vec3 footOn(const Feature& on, const Vec3& point) {
    const Vec3 along = on.direction * glm::dot(point - on.point, on.direction);
    return isFlat(on) ? point - along : on.point + along;
}

/// Whether all of `part` is equally far from `whole`.
bool runsAlong(const Feature& part, const Feature& whole) {
    if (whole.form != Form::Line && whole.form != Form::Plane)
        return false;
    if (part.form == whole.form)
        return glm::length(glm::cross(part.direction, whole.direction)) < parallelSine;
    return part.form == Form::Point ||
           (part.form == Form::Line &&
            std::abs(glm::dot(part.direction, whole.direction)) < parallelSine);
}

/// The unit vector along `direction` or against it, whichever leads towards `offset`.
Vec3 towards(const Vec3& direction, const Vec3& offset) {
    return glm::normalize(glm::dot(direction, offset) < 0 ? -direction : direction);
}

} // namespace

std::optional<Feature> featureAlong(const Scene& scene, const Ray& ray, Range reach) {
    // An edge on an outline is picked from just beside it too.
    const Mat3 aside = axesAround(ray.direction);
    for (const Vec2& shift : {Vec2(0), Vec2(1, 0), Vec2(-1, 0), Vec2(0, 1), Vec2(0, -1)}) {
        const Vec3 way = aside * Vec3(0.6 * shift, 0);
        const Ray tried{ray.origin + way * reach.low,
                        glm::normalize(ray.direction + way * reach.high)};
        const std::vector<Hit> hits = hitsAlong(scene, tried);
        if (hits.empty())
            continue;
        const PlacedNode placed = scene.placed(hits[0].node);
        const Mat3 axes(placed.toWorld);
        const double scale = std::cbrt(std::abs(glm::determinant(axes)));
        std::optional<Feature> feature =
            placed.node->kind->featureAt
                ? placed.node->kind->featureAt(*placed.node, pickRayFor(scene, placed, tried),
                                               (reach.low + reach.high * hits[0].distance) / scale)
                : std::nullopt;
        if (!feature)
            return std::nullopt;
        const auto turned = [](const Vec3& v) { return v == Vec3(0) ? v : glm::normalize(v); };
        feature->node = hits[0].node;
        feature->point = transformPoint(placed.toWorld, feature->point);
        feature->direction = turned((isFlat(*feature) ? glm::transpose(glm::inverse(axes)) : axes) *
                                    feature->direction);
        feature->across = turned(axes * feature->across);
        if (feature->centre)
            feature->centre = transformPoint(placed.toWorld, *feature->centre);
        return feature;
    }
    return std::nullopt;
}

std::array<Vec3, 2> spanBetween(const Feature& from, const Feature& to) {
    const auto reduced = [](const Feature& feature) {
        Feature essence = essenceOf(feature);
        essence.form = feature.form == Form::Round && feature.isEdge ? Form::Point : essence.form;
        return essence;
    };
    const Feature a = reduced(from);
    const Feature b = reduced(to);
    // Two places on one face or line are just that.
    const double least = 1e-7 * glm::distance(from.point, to.point);
    if (runsAlong(a, b) && glm::distance(a.point, footOn(b, a.point)) > least)
        return {a.point, footOn(b, a.point)};
    if (runsAlong(b, a) && glm::distance(b.point, footOn(a, b.point)) > least)
        return {footOn(a, b.point), b.point};
    return glm::distance(a.point, b.point) > least ? std::array{a.point, b.point}
                                                   : std::array{from.point, to.point};
}

std::optional<Corner> cornerBetween(const Feature& from, const Feature& to) {
    const Feature a = essenceOf(from);
    const Feature b = essenceOf(to);
    if (a.form == Form::Point || b.form == Form::Point)
        return std::nullopt;
    if (isFlat(a) && !isFlat(b)) {
        const std::optional<Corner> corner = cornerBetween(to, from);
        return Corner{corner->vertex, corner->to, corner->from};
    }
    // Each side is a line through what was picked, within the plane of the angle.
    const auto squareTo = [](const Vec3& one, const Vec3& other) {
        const Vec3 across = glm::cross(one, other);
        return glm::length(across) > parallelSine ? glm::normalize(across) : axesAround(one)[0];
    };
    const Vec3 across = squareTo(a.direction, b.direction);
    const Ray first{a.point, isFlat(a) ? glm::cross(across, a.direction) : a.direction};
    const Ray second{b.point, isFlat(b) ? glm::cross(across, b.direction) : b.direction};
    const double apart = glm::distance(a.point, b.point);
    if (glm::length(glm::cross(first.direction, second.direction)) <= parallelSine)
        return Corner{a.point, first.at(apart / 2), first.at(apart / 2)};
    const Vec3 vertex = first.at(first.nearestTo(second));
    const double side =
        std::max({glm::distance(vertex, a.point),
                  std::abs(glm::dot(b.point - vertex, second.direction)), apart / 4});
    return Corner{vertex, vertex + side * towards(first.direction, a.point - vertex),
                  vertex + side * towards(second.direction, b.point - vertex)};
}

} // namespace lucida
