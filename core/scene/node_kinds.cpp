#include "core/scene/node_kinds.h"

#include "core/base/text.h"
#include "core/cad/cad_properties.h"
#include "core/iga/spline_properties.h"
#include "core/light/light_node.h"
#include "core/light/panorama.h"
#include "core/mesh/mesh_properties.h"
#include "core/scene/clip_plane.h"
#include "core/scene/distance.h"
#include "core/scene/gauges.h"
#include "core/scene/line_plot.h"
#include "core/scene/scene_properties.h"
#include "core/volume/volume_properties.h"

#include "core/cells/cell_properties.h"
#include "core/crowd/crowd_properties.h"
#include "core/deform/deformer.h"
#include "core/optics/camera_node.h"
#include <algorithm>

namespace lucida {

const std::vector<const NodeKind*>& nodeKinds() {
    static const std::vector<const NodeKind*> kinds{
        &rootKind(),         &groupKind(),  &volumeKind(),   &meshKind(),     &cadKind(),
        &splineKind(),       &cellsKind(),  &lightKind(),    &panoramaKind(), &clipKind(),
        &distanceKind(),     &angleKind(),  &radiusKind(),   &lineKind(),     &characterKind(),
        &trajectoriesKind(), &cameraKind(), &deformerKind(),
    };
    return kinds;
}

std::vector<const PropertySpec*> allProperties() {
    std::vector<const PropertySpec*> properties;
    for (const NodeKind* kind : nodeKinds())
        for (const PropertySpec* property : kind->properties)
            if (std::ranges::count(properties, property) == 0)
                properties.push_back(property);
    return properties;
}

const PropertySpec& propertyWithKey(std::string_view key) {
    std::vector<std::string> keys;
    for (const PropertySpec* property : allProperties()) {
        if (property->key == key)
            return *property;
        keys.push_back(property->key);
    }
    throw UsageError("there is no key " + inQuotes(key) + "; the nearest is " +
                     nearestWord(key, keys));
}

} // namespace lucida
