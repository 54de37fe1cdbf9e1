#include "core/iga/field_elements.h"

namespace lucida {

FieldElements::FieldElements(const SplineModel& model, std::size_t shown, double time)
    : shape(model.shapeAt(time)), field(model.fieldAt(shown, time)),
      deformed(shape != model.geometry()), firsts{0}, middle(shape->bounds().centre()),
      size(shape->bounds().diagonal()), solutionUnit(model.reachOf(shown)) {
    for (const SplinePatch& patch : shape->patches()) {
        const SpanGrid& own = spans.emplace_back(
            field.solution ? commonSpans(patch.volume.spans, (*field.solution)[spans.size()].spans)
                           : patch.volume.spans);
        firsts.push_back(count() + own[0].count() * own[1].count() * own[2].count());
        degrees = glm::max(degrees, Int3(own[0].degree, own[1].degree, own[2].degree));
    }
    for (SpanGrid& own : spans)
        for (int axis = 0; axis < 3; ++axis)
            own[axis].degree = degrees[axis];

    const Range values = model.fields[shown].statistics.range.nonEmpty();
    if (field.quantity.kind == Quantity::Kind::Component) {
        valueOrigin = values.at(0.5);
        solutionUnit = values.width();
    }
    valueUnit = field.quantity.kind == Quantity::Kind::VonMises
                    ? field.material.shearModulus() * solutionUnit / size
                    : solutionUnit;
    ownWidth = values.width() / valueUnit;
}

} // namespace lucida
