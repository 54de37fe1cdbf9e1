// The settings of a character or a generated crowd, and of recorded trajectories.
#pragma once

#include "core/scene/node.h"

namespace lucida {

class Crowd;

namespace crowd_property {
extern const Property<double> count;
extern const Property<double> density;
extern const Property<std::string> unit;
extern const Property<double> frameRate;
extern const Property<std::string> clip;
extern const Property<std::string> field;
extern const Property<TransferFunction> transfer;
extern const Property<double> trails;
extern const Property<bool> floor;
extern const Property<double> opacity;
extern const Property<double> pixelError;
extern const Property<bool> impostors;
extern const Property<bool> occlusion;
extern const Property<std::string> coloring;
extern const Property<double> split;
extern const Property<std::vector<double>> frozen;
} // namespace crowd_property

const NodeKind& characterKind();
const NodeKind& trajectoriesKind();
/// Whether it is of either kind, and has its data.
bool isCrowd(const Node& node);

/// These are for such a node.
const Crowd& crowdOf(const Node& node);
bool showsFloor(const Node& node);

/// The view for which detail was chosen and people were culled, while that is frozen.
struct FrozenView {
    Camera camera;
    Int2 size;

    /// Nothing unless the numbers are those of a view.
    static std::optional<FrozenView> of(const Node& node);
    std::vector<double> numbers() const;
};

} // namespace lucida
