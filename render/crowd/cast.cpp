#include "render/crowd/cast.h"

#include "core/base/color.h"
#include "core/crowd/crowd_properties.h"
#include "core/scene/scene_properties.h"
#include <algorithm>

namespace lucida {

Cast::Cast(const FrameRequest& request, const PlacedNode& placed)
    : node(*placed.node), crowd(crowdOf(node)), time(request.scene.time()),
      stepless(request.slr.has_value()), stageToWorld(placed.toWorld * crowd.stage()),
      people(crowd.peopleAt(time)) {
    const std::string& shown = node.get(crowd_property::coloring);
    paint = shown == "clusters" ? Paint::Clusters : shown == "levels" ? Paint::Levels : Paint::Own;
    if (!node.shownField() || request.silhouette || paint != Paint::Own)
        return;
    paint = Paint::Given;
    const TransferFunction& function = node.get(crowd_property::transfer);
    const Range values = function.range().nonEmpty();
    std::array<glm::vec4, 1024> table{};
    for (std::size_t i = 0; i < table.size(); ++i) {
        const double value = values.at(double(i) / (table.size() - 1));
        table[i] = {srgbToLinear(function.colorAt(value)), function.opacityAt(value)};
        opacities.low = std::min<double>(opacities.low, table[i].w);
    }
    for (const float value : Crowd::valuesOf(people, node.fieldIndex()))
        fieldColors.push_back(
            table[std::lround(values.fractionOf(values.clamp(value)) * (table.size() - 1))]);
}

glm::vec4 Cast::colorOf(std::size_t index) const {
    return fieldColors.empty() ? glm::vec4(tintsOf(people[index].id)[std::size_t(Tint::Top) - 1], 1)
                               : fieldColors[index];
}

std::vector<Mat4> Cast::motionsOf(const std::vector<int>& parts, double until) const {
    std::vector<std::size_t> indices;
    std::vector<std::uint32_t> ids;
    for (const int part : parts)
        if (const std::size_t index = part / partsEach();
            indices.empty() || indices.back() != index) {
            indices.push_back(index);
            ids.push_back(people[index].id);
        }
    const std::vector<std::optional<Person>> later =
        crowd.motion() ? crowd.motion()->find(ids, until)
                       : std::vector<std::optional<Person>>{people[0]};

    std::vector<Mat4> motions;
    motions.reserve(parts.size());
    for (std::size_t i = 0; i < indices.size(); ++i) {
        const Person& person = people[indices[i]];
        // Someone who leaves, or is put back at the start, has not run there.
        constexpr double fastest = 15;
        const bool walksOn = later[i] && glm::distance(later[i]->position, person.position) <=
                                             fastest * std::abs(until - time);
        const Figure from = crowd.figureOf(person, time, true);
        const Figure to = walksOn ? crowd.figureOf(*later[i], until, true) : from;
        const Mat4 toOwn = glm::inverse(stageToWorld * Mat4(from.toStage) * crowd.toBody());
        const Mat4 toWorld = stageToWorld * Mat4(to.toStage) * crowd.toBody();
        std::array<Pose, 2> poses;
        while (motions.size() < parts.size() &&
               std::size_t(parts[motions.size()] / partsEach()) == indices[i]) {
            const int joint = parts[motions.size()] % partsEach() - 1;
            if (joint >= 0 && poses[0].empty())
                poses = {crowd.gait().poseAt(from.phase, from.swing),
                         crowd.gait().poseAt(to.phase, to.swing)};
            motions.push_back(joint < 0 ? toWorld * toOwn
                                        : toWorld * Mat4(poses[1][joint]) *
                                              glm::inverse(Mat4(poses[0][joint])) * toOwn);
        }
    }
    return motions;
}

PackedColors::PackedColors(const Cast& cast, std::size_t index,
                           const std::optional<glm::vec4>& given) {
    if (given || cast.paint == Paint::Given)
        own = packColor(given ? *given : cast.fieldColors[index]);
    else if (cast.character().tinted)
        std::ranges::transform(tintsOf(cast.people[index].id), tints.begin(),
                               [](const glm::vec3& tint) {
                                   return packColor({tint, 1});
                               });
}

std::uint32_t packColor(const glm::vec4& linear) {
    const glm::uvec4 bytes =
        glm::ivec4(glm::vec4(glm::sqrt(glm::vec3(linear)), linear.w) * 255.0F + 0.5F);
    return bytes.x | bytes.y << 8U | bytes.z << 16U | bytes.w << 24U;
}

void definePaint(ShaderRecipe& recipe, Paint paint) {
    recipe.define("PAINT_GIVEN", paint == Paint::Given);
    recipe.define("PAINT_CLUSTERS", paint == Paint::Clusters);
    recipe.define("PAINT_LEVELS", paint == Paint::Levels);
}

} // namespace lucida
