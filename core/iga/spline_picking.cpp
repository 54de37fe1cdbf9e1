#include "core/iga/spline_picking.h"

#include "core/cad/picking.h"
#include "core/iga/spline_model.h"
#include "core/iga/spline_properties.h"

#include <algorithm>

namespace lucida {
namespace {

namespace property = spline_property;

class Sounding {
public:
    Sounding(const Node& node, const PickRay& query)
        : node_(node), ray_(query.ray), shape_(splinesOf(node).shapeAt(query.time)),
          field_(splinesOf(node).fieldAt(node.fieldIndex(), query.time)),
          step_(shape_->bounds().diagonal() / 200 / glm::length(ray_.direction)) {}

    /// The first thing to be seen in a stretch of the ray that is all within solids.
    std::optional<double> search(Range span) {
        const int steps = 2 + int(span.width() / step_);
        const double width = span.width() / steps;
        std::optional<double> last;
        for (int i = 0; i <= steps; ++i) {
            const double t = span.low + i * width;
            const std::optional<double> value = valueAt(t);
            if (const auto hit =
                    last && value ? crossing({t - width, t}, *last, *value) : std::nullopt)
                return hit;
            if (value && i > 0 && showsVolume(node_))
                light_ *= 1 - opacityOver(node_.get(property::transfer).opacityAt(*value),
                                          width / node_.get(property::unitDistance));
            if (light_ < 0.5)
                return t;
            last = value;
        }
        return std::nullopt;
    }

private:
    std::optional<double> valueAt(double t) const {
        const std::optional<PatchPlace> found = shape_->locate(ray_.at(t));
        return found ? std::optional(field_.valueAt(found->patch, found->place)) : std::nullopt;
    }

    std::optional<double> crossing(Range span, double from, double to) const {
        std::optional<double> first;
        for (const double level : node_.get(property::isovalues))
            if ((from < level) != (to < level) &&
                (!first || std::abs(level - from) < std::abs(*first - from)))
                first = level;
        if (!first)
            return std::nullopt;
        for (int i = 0; i < 32; ++i)
            ((valueAt(span.at(0.5)).value_or(from) < *first) == (from < *first) ? span.low
                                                                                : span.high) =
                span.at(0.5);
        return span.at(0.5);
    }

    const Node& node_;
    Ray ray_;
    std::shared_ptr<const SplineShape> shape_;
    SplineField field_;
    double step_;
    double light_ = 1; ///< That has come through the volume so far.
};

} // namespace

std::optional<double> pickSplines(const Node& node, const PickRay& query) {
    const std::shared_ptr<const SplineShape> shape = splinesOf(node).shapeAt(query.time);
    const std::optional<double> outside = pickBody(*shape->boundary(), query);
    const bool onCut = outside == query.span.low;
    if (!outside || !showsInside(node) ||
        node.get(onCut ? property::cutOpacity : property::boundaryOpacity) >= 0.5)
        return outside;

    Sounding sounding(node, query);
    const double hair = 1e-5 * shape->bounds().diagonal() / glm::length(query.ray.direction);
    double from = query.span.low;
    while (const auto face = firstHit(*shape->boundary(), query.ray, {from + hair, infinity})) {
        const Range inside{from, std::min(face->t, query.span.high)};
        if (const auto hit =
                face->leaves && inside.width() > 0 ? sounding.search(inside) : std::nullopt)
            return hit;
        from = std::max(face->t, from + hair);
    }
    return outside;
}

} // namespace lucida
