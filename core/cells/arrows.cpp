#include "core/cells/arrows.h"

#include "core/cells/even_places.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lucida {
namespace {

/// A triangle in a simplex.
struct Patch {
    const Simplex* simplex;
    glm::dmat3x4 corners;
};

struct Stand {
    CellPlace place;
    Vec3 normal{0}; ///< Of the surface that it is on, if any.
};

std::size_t limited(double count) {
    return std::size_t(std::clamp(std::round(count), 1.0, double(ArrowPlan::mostArrows)));
}

std::vector<Patch> patchesOfSkin(const ShownCells& shown) {
    const Simplices& simplices = *shown.body->simplices;
    const Mat4 unit(1);
    std::vector<Patch> patches;
    for (std::size_t i = 0; i < simplices.all.size(); ++i) {
        const Simplex& simplex = simplices.all[i];
        for (int side = simplex.dimension == 3 ? 0 : 3; side < 4 && simplex.dimension >= 2;
             ++side) {
            const std::uint32_t other =
                simplex.dimension == 3 ? simplices.neighbours[i][side] : Simplices::none;
            if (const Int3& at = Simplex::faces[side];
                shown.shows(simplex) &&
                (other == Simplices::none || !shown.shows(simplices.all[other])))
                patches.push_back({&simplex, {unit[at.x], unit[at.y], unit[at.z]}});
        }
    }
    return patches;
}

std::vector<Stand> placesOn(const CellBody& body, const std::vector<Patch>& patches,
                            double spacing) {
    std::vector<float> sizes;
    double count = 0;
    for (const auto& [simplex, corners] : patches) {
        const Mat3 at = body.cornersOf(*simplex) * corners / spacing;
        count += sizes.emplace_back(glm::length(glm::cross(at[1] - at[0], at[2] - at[0])) / 2);
    }
    std::vector<Stand> places;
    shareOutPlaces(sizes, 2, limited(count), [&](std::size_t index, const Vec4& weights) {
        const auto& [simplex, corners] = patches[index];
        const Mat3 at = body.cornersOf(*simplex) * corners;
        places.push_back({{simplex, corners * Vec3(weights)},
                          glm::normalize(glm::cross(at[1] - at[0], at[2] - at[0]))});
    });
    return places;
}

std::vector<Stand> placesFor(const ShownCells& shown, const ArrowPlan& plan) {
    const CellBody& body = *shown.body;
    std::vector<Patch> patches = plan.onSkin ? patchesOfSkin(shown) : std::vector<Patch>();
    for (const Vec4& plane : plan.sections)
        sectionOf(shown, plane, [&](const Simplex& simplex, const glm::dmat3x4& corners) {
            patches.push_back({&simplex, corners});
        });
    if (plan.onSkin || !plan.sections.empty())
        return placesOn(body, patches, plan.spacing);
    double volume = 0;
    for (const Simplex& simplex : body.simplices->all)
        volume += simplex.dimension == 3 && shown.shows(simplex) ? body.sizeOf(simplex) : 0;
    // A body that is thinner than the spacing still gets a layer of them.
    const Vec3 room = glm::min(body.bounds.high - body.bounds.low, plan.spacing);
    std::vector<Stand> places;
    for (const CellPlace& place : evenPlacesIn(
             body, shown.kept.get(), limited(volume / std::max(room.x * room.y * room.z, 1e-300))))
        places.push_back({place});
    return places;
}

void addArrow(CellFacets& facets, const Vec3& tail, const Vec3& vector, float value) {
    constexpr std::uint32_t sides = 6;
    // Rings of a radius and a distance along it, with the normal's lean: the shaft, then the head.
    constexpr std::array<Vec3, 6> rings{{{0.04, 0, 0},
                                         {0.04, 0.64, 0},
                                         {0, 0.64, -9},
                                         {0.125, 0.64, -9},
                                         {0.125, 0.64, 0.35},
                                         {0, 1, 0.35}}};
    const Mat3 axes = axesAround(vector);
    const auto first = std::uint32_t(facets.vertices.size());
    for (const Vec3& ring : rings)
        for (std::uint32_t i = 0; i < sides; ++i) {
            const double angle = 2 * std::numbers::pi * i / sides;
            const Vec2 out(std::cos(angle), std::sin(angle));
            facets.vertices.push_back(
                {tail + axes * Vec3(out * ring.x, ring.y) * glm::length(vector),
                 axes * glm::normalize(Vec3(out, ring.z))});
        }
    facets.values.resize(facets.vertices.size(), value);
    for (std::uint32_t ring = 0; ring < rings.size(); ring += 2)
        for (std::uint32_t i = 0; i < sides; ++i) {
            const std::uint32_t a = first + ring * sides + i;
            const std::uint32_t b = first + ring * sides + (i + 1) % sides;
            if (rings[ring].x > 0)
                facets.triangles.emplace_back(a, b, b + sides);
            if (rings[ring + 1].x > 0)
                facets.triangles.emplace_back(a, b + sides, a + sides);
        }
}

} // namespace

CellFacets arrowsOf(const ShownCells& shown, const ArrowPlan& plan) {
    const CellBody& body = *shown.body;
    CellFacets arrows;
    for (const auto& [place, normal] : placesFor(shown, plan)) {
        const auto& [simplex, weights] = place;
        const Vec3 tail = body.cornersOf(*simplex) * weights;
        const Vec3 vector =
            shown.block->vectorAt(plan.array, *simplex, weights) * plan.lengthPerUnit;
        const double length = glm::length(vector);
        const auto isClipped = [&](const Vec4& plane) {
            return glm::dot(plane, Vec4(body.origin + tail, 1)) <
                   -1e-4 * plan.spacing * glm::length(Vec3(plane));
        };
        if (!(length > 1e-3 * plan.longest) || std::ranges::any_of(plan.clips, isClipped))
            continue;
        const Vec3 arrow = vector * std::min(1.0, plan.longest / length);
        const float value =
            shown.scalars ? float(glm::dot(Vec4(shown.scalars->at(*simplex)), weights)) : 0;
        addArrow(arrows, tail, arrow, value);
        // A surface hides it from one side, where another ends on the surface in its stead.
        if (const double height = glm::dot(arrow, normal);
            std::abs(height) > 0.04 * glm::length(arrow))
            addArrow(arrows, tail - height * normal, arrow, value);
    }
    return arrows;
}

} // namespace lucida
