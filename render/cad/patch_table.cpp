#include "render/cad/patch_table.h"

#include <epoxy/gl.h>

namespace lucida {
namespace {

/// What rounding to floats leaves over.
Vec4 remainderOf(const Vec4& numbers) {
    return numbers - Vec4(glm::uintBitsToFloat(rowOf(numbers)));
}

void addPatch(const SplineSurface& surface, std::size_t spanU, std::size_t spanV, PatchRows& rows) {
    const Vec4 origin(pointOf(surface.rowOf(spanU, spanV, 0)[0]), 0);
    for (const bool remainders : {false, true}) {
        rows.push_back(rowOf(remainders ? remainderOf(origin) : origin));
        for (std::size_t j = 0; j < surface.spans[1].order(); ++j)
            for (const Vec4& pole : surface.rowOf(spanU, spanV, j))
                rows.push_back(rowOf(remainders ? remainderOf(pole - origin * pole.w)
                                                : pole - origin * pole.w));
    }
}

void addFace(const CadFace& face, std::size_t index, PatchRows& rows) {
    const auto& [u, v] = face.surface.spans;
    rows[2 * index] = {u.degree, v.degree, u.count(), v.count()};
    rows[2 * index + 1] = {rows.size(), rows.size() + u.count() + v.count(), face.reversed ? 1 : 0,
                           0};
    for (const Spans& spans : face.surface.spans)
        addSpanRows(spans, rows);
    for (std::size_t spanV = 0; spanV < v.count(); ++spanV)
        for (std::size_t spanU = 0; spanU < u.count(); ++spanU)
            addPatch(face.surface, spanU, spanV, rows);
}

} // namespace

glm::uvec4 rowOf(const Vec4& numbers) {
    return glm::floatBitsToUint(glm::vec4(numbers));
}

void addSpanRows(const Spans& spans, PatchRows& rows) {
    for (std::size_t span = 0; span < spans.count(); ++span) {
        const Range own = spans.rangeOf(span);
        rows.push_back(rowOf({spans.range().fractionOf(own.low), spans.range().fractionOf(own.high),
                              spans.angular ? own.width() : 0, 0}));
    }
}

std::shared_ptr<const PatchTable> PatchTable::get(Gpu& gpu,
                                                  const std::shared_ptr<const Body>& body) {
    return gpu.resources().get<PatchTable>(body, 0, [&] {
        PatchRows rows(2 * body->faces().size() + 1, glm::uvec4(0));
        for (std::size_t i = 0; i < body->faces().size(); ++i)
            if (body->faces()[i].isExact())
                addFace(body->faces()[i], i, rows);
        if (rows.size() > gpu.device().maxBufferTexels)
            throw Error("one of its solids has more control points than the GPU can hold");
        return std::make_shared<PatchTable>(
            PatchTable{{"patches", GL_RGBA32UI, std::as_bytes(std::span(rows))}, rows.size()});
    });
}

} // namespace lucida
