// Which people one view may show, where, and how coarse each may be.
#pragma once

#include "render/crowd/cast.h"

namespace lucida {

/// Where a box may show.
struct Footprint {
    PixelRect rect;
    float depth = 0; ///< The least.
    float farthest = 0;
    /// The length that moves by a pixel there, whichever way it points.
    float pixel = 0;
};

struct Sighting {
    std::uint32_t index = 0; ///< Among the cast's people.
    Figure figure;
    Footprint footprint;
    float tolerance = 0; ///< In the character's own coordinates.
};

class Vantage {
public:
    /// `cuts` are in the scene. `pixelError` is how far things may stray.
    Vantage(const Cast& cast, const Projection& view, const PixelRect& area,
            const std::vector<Cut>& cuts, double pixelError);

    bool wantsFullDetail() const { return pixelError_ == 0; }
    /// Those of the cast who may show, in no order.
    std::vector<Sighting> sightAll() const;
    std::optional<Sighting> sight(std::uint32_t index) const;

    /// From a body's coordinates, and from the character's.
    glm::mat4 bodyToView(const Figure& figure) const {
        return stageToView_ * glm::mat4(figure.toStage);
    }
    glm::mat4 meshToView(const Figure& figure) const { return bodyToView(figure) * toBody_; }
    /// Nothing if the box is out of view. With `anywhere`, there is always one.
    std::optional<Footprint> footprintOf(const Box& box, const glm::mat4& toView,
                                         bool anywhere = false) const;
    /// In the coordinates that `toView` is from.
    float toleranceAt(const Footprint& footprint, const glm::mat4& toView) const;

    const Cast& cast;
    const Projection& view;

private:
    glm::mat4 stageToView_;
    glm::mat4 toBody_;
    std::vector<glm::vec4> planes_; ///< In the view's axes, and of unit length.
    float pixelError_;
    Box body_;
    float reach_; ///< Of any body, from where it stands, in the view's units.
};

} // namespace lucida
