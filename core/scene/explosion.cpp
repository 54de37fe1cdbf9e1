#include "core/scene/explosion.h"

namespace lucida {

const Property<double> assembly_property::explode{{
    .key = "assembly.explode",
    .label = "Explode",
    .range = {0, 10},
    .initial = 0.0,
    .help = "Moves each part away from the middle of its assembly, by this many times as far as it "
            "is from there.",
    .sliderFor =
        [](const Node&) {
            return Range{0, 2};
        },
    .appliesTo = [](const Node& node) { return !node.data->pieces.empty(); },
}};

Mat4 explodedTransform(const Node* parent, const Node& node) {
    Mat4 transform = node.transform();
    if (!parent || !parent->data || !node.data || node.piece.empty() || node.data->bounds().empty())
        return transform;
    const Vec3 outward = transformPoint(node.placement, node.data->bounds().centre()) -
                         parent->data->bounds().centre();
    if (const double amount = parent->get(assembly_property::explode); amount > 0)
        transform[3] += Vec4(amount * outward, 0);
    return transform;
}

} // namespace lucida
