#include "core/volume/volume_presets.h"

#include "core/base/units.h"
#include "core/scene/scene_properties.h"
#include "core/volume/volume_properties.h"

namespace lucida {
namespace {

namespace property = volume_property;

constexpr std::array lighting{std::pair{&property::ambient, &Finish::ambient},
                              std::pair{&property::diffuse, &Finish::diffuse},
                              std::pair{&property::specular, &Finish::specular},
                              std::pair{&property::shininess, &Finish::shininess}};

double millimetresPerUnit(const Scene& scene) {
    return metresPerUnit(scene.root().get(scene_property::unit)) / metresPerUnit("mm");
}

} // namespace

void applyPreset(Node& node, const Preset& preset, Range colorRange, const Scene& scene) {
    const TransferFunction function =
        preset.applied(node.get(*node.kind->transfer), node.shownField()->statistics, colorRange);
    const auto set = [&](const PropertySpec& spec, const PropertyValue& value) {
        if (node.kind->find(spec.key))
            node.set(spec, value);
    };
    const Finish& finish = preset.finish;
    if (finish.nearest)
        set(property::values, "labels");
    if (finish.shading)
        set(property::shading, *finish.shading);
    for (const auto& [spec, number] : lighting)
        if (finish.*number)
            set(*spec, spec->range.clamp(*(finish.*number)));
    if (finish.unitMillimetres && node.data->unit)
        set(property::unitDistance, property::unitDistance.range.clamp(*finish.unitMillimetres /
                                                                       millimetresPerUnit(scene)));
    node.set(*node.kind->transfer, function);
}

Preset presetOf(const Node& node, const std::string& name, const Scene& scene) {
    Preset preset{.name = name,
                  .kind = Preset::Kind::Absolute,
                  .function = node.get(*node.kind->transfer),
                  .finish = {.shading = node.get(property::shading),
                             .nearest = node.valueKind() == ValueKind::Labels}};
    for (const auto& [spec, number] : lighting)
        preset.finish.*number = node.get(*spec);
    if (node.data->unit)
        preset.finish.unitMillimetres =
            node.get(property::unitDistance) * millimetresPerUnit(scene);
    return preset;
}

} // namespace lucida
