#include "core/deform/stage.h"

#include "core/volume/voxels.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lucida {
namespace {

using enum DeformKind;
using std::numbers::pi;

Vec2 turned(const Vec2& v, double angle) {
    const double c = std::cos(angle);
    const double s = std::sin(angle);
    return {c * v.x - s * v.y, s * v.x + c * v.y};
}

/// 1 up to `full`, and 0 from `none`.
double fading(double full, double none, double distance) {
    return 1 - glm::smoothstep(full, none, distance);
}

double heightShare(const Stage& stage, const Vec3& p) {
    return std::clamp(p.z / stage.size.z, 0.0, 1.0);
}

double twistAt(const Stage& stage, const Vec3& p) {
    const double radius = glm::length(Vec2(stage.size));
    return stage.amount * heightShare(stage, p) *
           fading(radius, Stage::fadesBy * radius, glm::length(Vec2(p)));
}

/// A. Barr's bend (1984) of x and z, towards x, up to that angle. What is beyond goes straight on.
Vec2 bent(const Vec2& p, double radius, double angle) {
    const double along = std::clamp(p.y, 0.0, radius * angle);
    return Vec2(radius, 0) + turned({p.x - radius, p.y - along}, -along / radius);
}

Vec2 unbent(const Vec2& p, double radius, double angle) {
    const Vec2 fromCentre(radius - p.x, p.y);
    // From the middle of the arc, so that the angle wraps where there is least material.
    const Vec2 centred = turned(fromCentre, -angle / 2);
    const double turn = std::clamp(angle / 2 + std::atan2(centred.y, centred.x), 0.0, angle);
    const Vec2 straight = turned(fromCentre, -turn);
    return {radius - straight.x, radius * turn + straight.y};
}

template <class Bending>
Vec3 bendWith(const Stage& stage, const Vec3& p, Bending bending) {
    const double side = stage.amount < 0 ? -1 : 1;
    const Vec2 moved =
        bending(Vec2(side * p.x, p.z), stage.size.z / (side * stage.amount), side * stage.amount);
    return {side * moved.x, p.y, moved.y};
}

double stretchAt(const Stage& stage, const Vec3& p) {
    return stage.amount * fading(0, 1, glm::length(Vec2(p) / Vec2(stage.size)));
}

double taperAt(const Stage& stage, const Vec3& p) {
    return fading(0.6, Stage::fadesBy, std::abs(p.y) / stage.size.y);
}

/// Keeps the gap below zero where a cut has ended.
double pastCut(const Stage& stage, const Vec3& p) {
    return std::max(-p.z, 0.0) + std::max(std::abs(p.y) - Stage::fadesBy * stage.size.y, 0.0);
}

/// The lips move as they are within the box, and press together what is beside it, out to here.
double knifeReach(const Stage& stage) {
    return stage.size.x * (2 + stage.amount);
}

double knifeOpening(const Stage& stage, const Vec3& p) {
    return 0.5 * stage.amount * stage.size.x * heightShare(stage, p) * taperAt(stage, p);
}

double retractReach(const Stage& stage) {
    return std::hypot(stage.size.x, stage.size.z);
}

double retractAngle(const Stage& stage, const Vec3& p) {
    return stage.amount * pi / 3 * taperAt(stage, p) *
           fading(1, Stage::fadesBy, std::hypot(p.x, p.z) / retractReach(stage));
}

/// The point at that angle from z, about y, and on the same side.
Vec3 swung(const Vec3& p, double angle) {
    const double radius = std::hypot(p.x, p.z);
    return p.z > 0
               ? Vec3(std::copysign(radius * std::sin(angle), p.x), p.y, radius * std::cos(angle))
               : p;
}

/// Below 0 within the flap's column, which goes on down.
double outsideFlap(const Curl& curl, const Vec3& p) {
    return std::max({-p.x, p.x - curl.flap.x, std::abs(p.y) - curl.flap.y, p.z - curl.flap.z});
}

template <class Bending>
Vec3 curlWith(const Curl& curl, const Vec3& p, Bending bending) {
    const Vec2 start(curl.flap.x / 2, curl.hinge);
    const Vec2 moved = start + bending(Vec2(p.x, p.z) - start, curl.radius, curl.angle);
    return {moved.x, p.y, moved.y};
}

Undone unpeeled(const Curl& curl, const Vec3& p) {
    const Vec3 source = curlWith(curl, p, unbent);
    const double fromFlap = outsideFlap(curl, source);
    const double vacated = -std::max(outsideFlap(curl, p), curl.hinge - p.z);
    // Outside the box, a little room is cleared around the flap, so that it has walls there too.
    const bool cleared = (p.x > curl.flap.x || p.z > curl.flap.z) && source.z > curl.hinge &&
                         fromFlap < 0.3 * curl.flap.x;
    if (cleared || (fromFlap < 0 && source.z > curl.hinge))
        return {source, cleared ? fromFlap : std::min(fromFlap, vacated)};
    return {fromFlap < vacated ? source : p, std::min(fromFlap, vacated)};
}

} // namespace

ShiftGrid::ShiftGrid(const Box& box, double cell)
    : origin(box.low), spacing(cell), size(Int3(glm::ceil((box.high - box.low) / cell - 1e-6)) + 1),
      back(voxelCount(size), glm::vec4(0)), forth(back) {}

Vec4 ShiftGrid::sample(const std::vector<glm::vec4>& values, const Vec3& point,
                       const Vec4& outside) const {
    const Vec3 place = (point - origin) / spacing;
    if (glm::clamp(place, Vec3(0), Vec3(size - 1)) != place)
        return outside;
    const Int3 cell = glm::min(Int3(place), size - 2);
    const glm::vec3 t = place - Vec3(cell);
    const auto along = [&](int y, int z) {
        const glm::vec4* const pair = &values[voxelIndex(size, cell + Int3(0, y, z))];
        return glm::mix(pair[0], pair[1], t.x);
    };
    return glm::mix(glm::mix(along(0, 0), along(1, 0), t.y),
                    glm::mix(along(0, 1), along(1, 1), t.y), t.z);
}

// A little larger than the box, whose faces a model may lie in.
Curl::Curl(const Stage& peel)
    : flap(1.02 * peel.size), hinge(peel.size.z * (1 - peel.amount)),
      radius(0.5 * flap.x + std::max(0.4 * flap.x, 0.15 * flap.z)),
      angle(std::min((flap.z - hinge) / radius, 5 * pi / 6)) {}

Vec3 Stage::apply(const Vec3& p) const {
    switch (kind) {
    case Twist:
        return {turned(p, twistAt(*this, p)), p.z};
    case Bend:
        return bendWith(*this, p, bent);
    case Pull:
        return {p.x, p.y, p.z + stretchAt(*this, p) * std::clamp(p.z, 0.0, size.z)};
    case Knife: {
        const double share = std::clamp(
            (knifeReach(*this) - std::abs(p.x)) / (knifeReach(*this) - size.x), 0.0, 1.0);
        return {p.x + std::copysign(knifeOpening(*this, p) * share, p.x), p.y, p.z};
    }
    case Peel: {
        const Curl curl(*this);
        return outsideFlap(curl, p) < 0 ? curlWith(curl, p, bent) : p;
    }
    case Retract: {
        const double opening = retractAngle(*this, p);
        return swung(p, opening + std::atan2(std::abs(p.x), p.z) * (1 - 2 * opening / pi));
    }
    case Free:
    case Dissect:
        break;
    }
    return p + Vec3(grid->sample(grid->forth, p, Vec4(0)));
}

Undone Stage::undo(const Vec3& p) const {
    switch (kind) {
    case Twist:
        return {{turned(p, -twistAt(*this, p)), p.z}};
    case Bend:
        return {bendWith(*this, p, unbent)};
    case Pull: {
        const double stretch = stretchAt(*this, p);
        return {{p.x, p.y, p.z - stretch * std::clamp(p.z / (1 + stretch), 0.0, size.z)}};
    }
    case Knife: {
        const double opening = knifeOpening(*this, p);
        const double share = std::clamp(
            (knifeReach(*this) - std::abs(p.x)) / (knifeReach(*this) - size.x - opening), 0.0, 1.0);
        return {{std::copysign(std::max(std::abs(p.x) - opening * share, 0.0), p.x), p.y, p.z},
                opening - std::abs(p.x) - pastCut(*this, p)};
    }
    case Peel:
        return unpeeled(Curl(*this), p);
    case Retract: {
        const double opening = retractAngle(*this, p);
        const double beyond = std::atan2(std::abs(p.x), p.z) - opening;
        const double radius = std::hypot(p.x, p.z);
        return {swung(p, std::max(beyond, 0.0) / (1 - 2 * opening / pi)),
                -beyond * radius - pastCut(*this, p) -
                    std::max(radius - fadesBy * retractReach(*this), 0.0)};
    }
    case Free:
    case Dissect:
        break;
    }
    const Vec4 back = grid->sample(grid->back, p, {0, 0, 0, -infinity});
    return {p + Vec3(back), cuts() ? back.w : -infinity};
}

Box Stage::influence() const {
    const double far = 1e6 * glm::length(size);
    const auto standing = [](double x, double y, double height) {
        return Box{{-x, -y, 0}, {x, y, height}};
    };
    const double around = fadesBy * (kind == Twist ? glm::length(Vec2(size)) : retractReach(*this));
    switch (kind) {
    case Twist:
        return standing(around, around, far);
    case Bend:
        return standing(far, far, far);
    case Pull:
        return standing(size.x, size.y, far);
    case Knife:
        return standing(knifeReach(*this), fadesBy * size.y, far);
    case Peel:
        return {{0, -Curl(*this).flap.y, 0}, Curl(*this).flap};
    case Retract:
        return standing(around, fadesBy * size.y, around);
    case Free:
    case Dissect:
        break;
    }
    return grid->box();
}

} // namespace lucida
