// The crop box of the selected volume, with a grip on each face and one in the middle.

#include "core/volume/volume.h"
#include "core/volume/volume_properties.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/gizmo.h"

namespace lucida {
namespace {

namespace property = volume_property;

bool shows(const GizmoView& view) {
    const Node& node = *view.placed.node;
    return view.selected && !view.request.slice && node.data && node.get(property::crop);
}

Mat4 fractionToWorld(const PlacedNode& placed) {
    const auto& volume = static_cast<const Volume&>(*placed.node->data);
    const Box whole = volume.filledIndices();
    return placed.toWorld * volume.indexToWorld() *
           affine(scaling(whole.high - whole.low), whole.low);
}

Box fractionsOf(const Node& node) {
    Box box;
    box.extend(node.get(property::cropLow));
    box.extend(node.get(property::cropHigh));
    return box;
}

void setFractions(Node& node, const Box& box) {
    const auto tidy = [](const Vec3& v) { return glm::clamp(glm::round(v * 1e4) / 1e4, 0.0, 1.0); };
    node.set(property::cropLow, tidy(box.low));
    node.set(property::cropHigh, tidy(box.high));
}

void paint(QPainter& painter, const GizmoView& view) {
    if (!shows(view))
        return;
    const Mat4 toWorld = fractionToWorld(view.placed);
    const Box box = fractionsOf(*view.placed.node);
    for (const Vec3& corner : box.corners())
        for (int axis = 0; axis < 3; ++axis)
            if (corner[axis] == box.low[axis]) {
                Vec3 end = corner;
                end[axis] = box.high[axis];
                view.drawLine(painter, transformPoint(toWorld, corner),
                              transformPoint(toWorld, end), theme::accent);
            }
}

std::vector<Grip> grips(const GizmoView& view) {
    if (!shows(view))
        return {};
    constexpr double thinnest = 0.002;
    const Mat4 toWorld = fractionToWorld(view.placed);
    const Box box = fractionsOf(*view.placed.node);
    std::vector<Grip> all;
    for (int axis = 0; axis < 3; ++axis) {
        Ray track{box.centre(), Mat3(1)[axis]};
        track.origin[axis] = 0;
        track = track.transformed(toWorld);
        for (const bool high : {false, true})
            if (const Vec3 face = track.at((high ? box.high : box.low)[axis]);
                !view.isEndOn(face, track.direction))
                all.push_back({face, "crop", [=](Node& node, const GripMotion& motion) {
                                   Box moved = box;
                                   const double fraction = track.nearestTo(motion.ray);
                                   (high ? moved.high : moved.low)[axis] =
                                       high ? std::max(fraction, box.low[axis] + thinnest)
                                            : std::min(fraction, box.high[axis] - thinnest);
                                   setFractions(node, moved);
                               }});
    }
    if (box.high - box.low != Vec3(1))
        all.push_back({transformPoint(toWorld, box.centre()), "move crop box",
                       [=](Node& node, const GripMotion& motion) {
                           const Vec3 shift = glm::clamp(
                               transformPoint(glm::inverse(toWorld), motion.inPlane) - box.centre(),
                               -box.low, 1.0 - box.high);
                           setFractions(node, {box.low + shift, box.high + shift});
                       }});
    return all;
}

} // namespace

Gizmo cropGizmo() {
    return {&volumeKind(), paint, grips};
}

} // namespace lucida
