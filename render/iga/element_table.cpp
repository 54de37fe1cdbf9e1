#include "render/iga/element_table.h"

#include "core/base/parallel.h"
#include "render/cad/patch_table.h"

#include <epoxy/gl.h>
#include <fmt/format.h>

#include <algorithm>

namespace lucida {
namespace {

using enum Quantity::Kind;

/// The most terms of an element that a shader keeps at hand, and the highest degree at which it
/// does.
constexpr int mostHeldTerms = 130;
constexpr int highestHeldDegree = 5;

int termsOf(const Int3& degrees) {
    return (degrees.x + 1) * (degrees.y + 1) * (degrees.z + 1);
}

ElementForm formOf(const FieldElements& elements) {
    ElementForm form{elements.degrees, elements.field.quantity.kind, false, elements.deformed};
    for (std::size_t i = 0; i < elements.spans.size(); ++i)
        form.rational = form.rational || !isPolynomial(elements.shape->patches()[i].volume) ||
                        (form.solution() && !isPolynomial((*elements.field.solution)[i]));
    return form;
}

/// All that comes before the elements. Appends the row of each patch.
PatchRows headOf(const FieldElements& elements, std::vector<std::size_t>& patchRows) {
    const std::vector<PatchSide>& sides = elements.shape->sides();
    PatchRows rows(sides.size());
    const auto addSpans = [&](const SpanGrid& grid) {
        const std::size_t first = rows.size();
        for (const Spans& spans : grid)
            addSpanRows(spans, rows);
        return first;
    };
    for (const SplinePatch& patch : *elements.field.geometry) {
        const std::size_t index = patchRows.size();
        const std::size_t own = addSpans(elements.spans[index]);
        const std::size_t knots = addSpans(patch.volume.spans);
        const std::size_t doublings = patch.doublings.empty() ? 0 : rows.size();
        for (const std::uint8_t count : patch.doublings)
            rows.emplace_back(count);
        patchRows.push_back(rows.size());
        rows.emplace_back(own, knots,
                          (patch.sense < 0 ? 1 : 0) + (patch.planar ? 2 : 0) +
                              (patch.volume.dimension() == 2 ? 4 : 0),
                          doublings);
        rows.emplace_back(SplineVolume{elements.spans[index]}.counts(), elements.firsts[index]);
        rows.emplace_back(patch.volume.counts(), 0);
    }
    for (std::size_t face = 0; face < sides.size(); ++face)
        rows[face] = {patchRows[sides[face].patch], sides[face].axis, sides[face].upper ? 1 : 0, 0};
    return rows;
}

/// Writes one spline into each of a patch's elements. `toOwn` is applied to its poles. `onlyLast`
/// leaves all but the last number of each term as it is.
void writeSpline(const SplineVolume& volume, const Mat4& toOwn, std::span<glm::uvec4> rows,
                 std::size_t stride, bool onlyLast) {
    const Int3 degrees(volume.spans[0].degree, volume.spans[1].degree, volume.spans[2].degree);
    parallelFor(volume.elementCount(), 64, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            Poles terms = volume.polesOf(volume.elementAt(i));
            const double weight = terms[0].w;
            for (Vec4& term : terms)
                term = toOwn * term / weight;
            toPowers(terms, degrees);
            for (std::size_t k = 0; k < terms.size(); ++k) {
                glm::uvec4& row = rows[i * stride + k];
                row = onlyLast ? glm::uvec4(glm::uvec3(row), rowOf(terms[k]).x) : rowOf(terms[k]);
            }
        }
    });
}

void writePatch(const FieldElements& elements, const ElementForm& form, std::size_t patch,
                std::size_t patchRow, std::span<glm::uvec4> rows) {
    const SplineField& field = elements.field;
    const std::size_t terms = termsOf(form.degrees);
    const std::size_t stride = 1 + form.splineCount() * terms;
    const SplineVolume grid{elements.spans[patch]};
    rows = rows.subspan(elements.firsts[patch] * stride);
    for (std::size_t i = 0; i < grid.elementCount(); ++i)
        rows[i * stride] = {patchRow, grid.elementAt(i)};
    const auto write = [&](const SplineVolume& volume, const Mat4& toOwn, int spline,
                           bool onlyLast) {
        writeSpline(refined(volume, grid.spans), toOwn, rows.subspan(1 + spline * terms), stride,
                    onlyLast);
    };
    const Mat4 pointsToOwn = glm::inverse(elements.ownToModel());
    write(elements.shape->patches()[patch].volume, pointsToOwn, 0, false);
    if (const int spline = form.geometry().value_or(0); spline > 0)
        write((*field.geometry)[patch].volume, pointsToOwn, spline, false);
    if (const std::optional<int> spline = form.solution()) {
        const Mat3 chosen =
            form.kind == Component
                ? glm::outerProduct(Vec3(1, 0, 0), Mat3(1)[field.quantity.component])
                : Mat3(1);
        write((*field.solution)[patch],
              affine(chosen / elements.solutionUnit,
                     {-elements.valueOrigin / elements.solutionUnit, 0, 0}),
              *spline, *spline == 0);
    }
}

} // namespace

std::optional<int> ElementForm::solution() const {
    if (kind == Jacobian)
        return std::nullopt;
    return kind == Component && !rational ? 0 : 1;
}

std::optional<int> ElementForm::geometry() const {
    if (kind != Jacobian && kind != VonMises)
        return std::nullopt;
    return deformed ? solution().value_or(0) + 1 : 0;
}

int ElementForm::splineCount() const {
    return 1 + std::max(solution().value_or(0), geometry().value_or(0));
}

std::vector<std::string> ElementForm::defines() const {
    constexpr std::array kinds{"JACOBIAN", "COMPONENT", "MAGNITUDE", "VON_MISES"};
    std::vector<std::string> all{
        kinds[std::size_t(kind)], fmt::format("SPLINES {}", splineCount()),
        fmt::format("DEGREES ivec3({}, {}, {})", degrees.x, degrees.y, degrees.z)};
    if (rational)
        all.emplace_back("RATIONAL");
    if (const std::optional<int> spline = solution())
        all.push_back(fmt::format("SOLUTION {}", *spline));
    if (const std::optional<int> spline = geometry())
        all.push_back(fmt::format("GEOMETRY {}", *spline));
    if (splineCount() * termsOf(degrees) > mostHeldTerms ||
        std::max({degrees.x, degrees.y, degrees.z}) > highestHeldDegree)
        return all;
    all.emplace_back("HELD");
    for (int axis = 0; axis < 3; ++axis)
        all.push_back(
            fmt::format("EACH_{}(body) DOWN_FROM_{}(body)", char('U' + axis), degrees[axis]));
    return all;
}

std::shared_ptr<const ElementTable> ElementTable::get(Gpu& gpu, const FieldElements& elements) {
    return gpu.resources().get<ElementTable>(elements.shape, elements.key(), [&] {
        const ElementForm form = formOf(elements);
        std::vector<std::size_t> patchRows;
        const PatchRows head = headOf(elements, patchRows);
        const std::size_t count =
            head.size() + elements.count() * (1 + form.splineCount() * termsOf(form.degrees));
        if (count > gpu.device().maxBufferTexels)
            throw Error("it has more control points than the GPU can hold");
        PatchRows rows = head;
        rows.resize(count);
        for (std::size_t patch = 0; patch < patchRows.size(); ++patch)
            writePatch(elements, form, patch, patchRows[patch],
                       std::span(rows).subspan(head.size()));
        return std::make_shared<ElementTable>(ElementTable{
            form, {"elements", GL_RGBA32UI, std::as_bytes(std::span(rows))}, count, head.size()});
    });
}

} // namespace lucida
