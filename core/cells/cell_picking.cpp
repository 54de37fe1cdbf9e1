#include "core/cells/cell_picking.h"

#include "core/cells/cell_properties.h"
#include "core/cells/shown_cells.h"
#include "core/mesh/triangle_crossing.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

namespace property = cells_property;

struct Chord {
    Range span{infinity, -infinity};
    Vec4 entry{0}; ///< The weights of the corners at each end.
    Vec4 exit{0};
    const Simplex* simplex = nullptr;

    double valueAt(const Scalars& scalars, double t) const {
        return glm::dot(Vec4(scalars.at(*simplex)), glm::mix(entry, exit, span.fractionOf(t)));
    }
};

Chord chordThrough(const CellBody& body, const Simplex& simplex, const Ray& ray) {
    Chord chord{.simplex = &simplex};
    const glm::dmat4x3 at = body.cornersOf(simplex);
    for (int side = simplex.dimension == 3 ? 0 : 3; side < 4; ++side) {
        const Int3& face = Simplex::faces[side];
        if (const auto found = crossTriangle(ray, {at[face.x], at[face.y], at[face.z]}, 1e-9)) {
            Vec4 weights(0);
            for (int k = 0; k < 3; ++k)
                weights[face[k]] = found->weights[k];
            chord.entry = found->t < chord.span.low ? weights : chord.entry;
            chord.exit = found->t > chord.span.high ? weights : chord.exit;
            chord.span = chord.span.united({found->t, found->t});
        }
    }
    return chord;
}

/// From the nearest.
std::vector<Chord> chordsAlong(const ShownCells& shown, const Ray& given, Range span) {
    const CellBody& body = *shown.body;
    const Ray ray{given.origin - body.origin, given.direction};
    const Vec3 margin(body.bounds.diagonal() * 1e-9);
    std::vector<Chord> chords;
    body.search(
        [&](const Box& box) {
            return ray.within(span, Box{box.low - margin, box.high + margin}).width() >= 0;
        },
        [&](std::size_t begin, std::size_t end) {
            for (const Simplex& simplex :
                 std::span(body.simplices->all).subspan(begin, end - begin))
                if (simplex.dimension >= 2 && shown.shows(simplex))
                    if (const Chord chord = chordThrough(body, simplex, ray);
                        chord.span.high >= span.low && chord.span.low <= span.high)
                        chords.push_back(chord);
        });
    std::ranges::sort(chords, {}, [](const Chord& chord) { return chord.span.low; });
    return chords;
}

/// Infinite if nothing there is solid enough.
double firstWithin(const Node& node, const ShownCells& shown, const std::vector<Chord>& chords,
                   Range span) {
    const std::vector<double>& levels = node.get(property::isovalues);
    const std::shared_ptr<const Scalars> smooth = levels.empty() ? shown.scalars : shown.atPoints();
    double clear = 1;
    for (const Chord& chord : chords) {
        const Range part{span.clamp(chord.span.low), span.clamp(chord.span.high)};
        const double front = chord.valueAt(*smooth, part.low);
        const double back = chord.valueAt(*smooth, part.high);
        double share = infinity;
        for (const double level : levels)
            if ((front < level) != (back < level) && !std::isnan(front + back))
                share = std::min(share, (level - front) / (back - front));
        if (share <= 1)
            return part.at(share);
        if (const double value = chord.valueAt(*shown.scalars, part.at(0.5));
            showsCellVolume(node) && !std::isnan(value))
            clear *= 1 - opacityOver(node.get(property::transfer).opacityAt(value),
                                     part.width() / node.get(property::unitDistance));
        if (clear < 0.6)
            return part.at(0.5);
    }
    return infinity;
}

} // namespace

std::optional<double> pickCells(const Node& node, const PickRay& query) {
    if (node.data->ownBounds().empty() || !node.data->isReadyAt(query.time))
        return std::nullopt;
    const ShownCells shown(node, query.time);
    const Range span = slicesCells(node) ? Range{0, infinity} : query.span;
    const std::vector<Chord> chords = chordsAlong(shown, query.ray, span);
    if (chords.empty() || span.width() < 0)
        return std::nullopt;
    const double first = span.clamp(chords[0].span.low);
    const bool atCut = chords[0].span.low < span.low && query.capped;
    if (node.get(atCut ? property::cutOpacity : property::opacity) >= 0.5)
        return first;

    double found = shown.scalars ? firstWithin(node, shown, chords, span) : infinity;
    for (const double plane : slicesCells(node) ? query.planes : std::vector<double>())
        if (plane < found && std::ranges::any_of(chords, [&](const Chord& chord) {
                return chord.span.contains(plane);
            }))
            found = plane;
    return found < infinity ? found : first;
}

} // namespace lucida
