#include "core/io/cad/cad_import.h"

#include "core/base/text.h"
#include "core/base/units.h"
#include "core/cad/cad_model.h"
#include "core/io/line.h"

#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>

namespace lucida {

void carry(Line& line, Spans& spans) {
    line(spans.degree, spans.breaks, spans.angular);
}
void carry(Line& line, SplineCurve& curve) {
    line(curve.spans, curve.poles);
}
void carry(Line& line, EdgeShape& edge) {
    line(edge.type, edge.curve);
}
void carry(Line& line, Coedge& coedge) {
    line(coedge.edge, coedge.trim.curve, coedge.trim.reversed);
}
void carry(Line& line, BodyShape& body) {
    line(body.faces, body.edges, body.closed);
}

void carry(Line& line, FaceShape& face) {
    line(face.type, face.surface.spans[0], face.surface.spans[1], face.surface.poles, face.loops,
         face.reversed, face.axis, face.sizes, face.net.columns, face.net.points, face.net.rational,
         face.facets.points, face.facets.normals, face.facets.triangles, face.color);
}

void carry(Line& line, CadUse& use) {
    line(use.name, use.placement, use.body, use.color, use.ownColor, use.children, use.hidden);
}

DatasetPtr importCad(const ReadRequest& request,
                     const std::function<CadShapes(const Progress&)>& read) {
    constexpr double readingShare = 0.9;
    CadShapes shapes;
    fillInIsolation(
        "Open CASCADE", request.progress.part(0, readingShare),
        [&](const Progress& progress) {
            try {
                shapes = read(progress);
            } catch (const Standard_OutOfMemory&) {
                throw Error("it is damaged, or there is not enough memory to open it");
            } catch (const Standard_Failure& failure) {
                throw Error("it is damaged. Open CASCADE reports: " +
                            inQuotes(trimmed(failure.GetMessageString())));
            }
        },
        [&](Line& line) { line(shapes.root, shapes.bodies, shapes.warnings, shapes.unit); });
    return assemble(std::move(shapes), request.progress.part(readingShare, 1));
}

void restoreUnit(CadShapes& shapes, double millimetresPerUnit) {
    const std::string unit = unitOfLength(millimetresPerUnit / 1000).value_or("mm");
    shapes.unit = unit;
    if (unit != "mm")
        shapes.scale(1 / (1000 * metresPerUnit(unit)));
}

} // namespace lucida
