#include "core/cad/ribbons.h"

namespace lucida {

void addSegment(std::vector<RibbonVertex>& ribbons, const RibbonEnd& from, const RibbonEnd& to,
                double gap, const glm::u8vec4& color, std::uint32_t face) {
    const auto packed = [](const glm::vec3& normal) {
        return glm::i16vec4(glm::round(32767.0F * normal), 0);
    };
    for (const auto& [here, there] : {std::pair{&from, &to}, {&to, &from}})
        for (const float side : {-1.0F, 1.0F})
            ribbons.push_back({here->point,
                               float(gap),
                               there->point - here->point,
                               side,
                               {packed(here->normals[0]), packed(here->normals[1]),
                                packed(there->normals[0]), packed(there->normals[1])},
                               color,
                               here->place,
                               face});
}

std::array<std::vector<RibbonVertex>, 2> controlNetsOf(const Body& body, const Vec3& origin,
                                                       std::optional<std::size_t> only) {
    std::array<std::vector<RibbonVertex>, 2> ribbons;
    for (const CadFace& face : body.faces()) {
        if (only && std::size_t(&face - body.faces().data()) != *only)
            continue;
        const auto& [columns, points, rational] = face.net;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const RibbonEnd here{points[i] - origin};
            if (i % columns > 0)
                addSegment(ribbons[0], {points[i - 1] - origin}, here);
            if (i >= columns)
                addSegment(ribbons[0], {points[i - columns] - origin}, here);
            // A dot still needs a direction, and one that is too short to show.
            addSegment(ribbons[1], here,
                       {here.point + Vec3(0.48, 0.6, 0.64) * (1e-9 * body.bounds().diagonal())});
        }
    }
    return ribbons;
}

} // namespace lucida
