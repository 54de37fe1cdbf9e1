// What the mouse does with exact geometry in a 3D view: it shows what a measurement would take, and
// its clicks measure angles and radii.
#pragma once

#include "core/scene/feature.h"
#include "widgets/workbench.h"

class QPainter;

namespace lucida {

class View;

/// What a measurement takes at a position in a view. Nothing in a slice.
std::optional<Feature> featureUnder(const View& view, const QPointF& position);

class FeatureTools : public QObject {
public:
    FeatureTools(View& view, Workbench& workbench);

    void hover(const std::optional<QPointF>& position);
    /// Returns whether it had a use for the click.
    bool click(const QPointF& position);
    void paint(QPainter& painter) const;

private:
    /// `parts` are those of the first and the last feature.
    void add(const char* label, const Node& node, const std::array<NodeId, 2>& parts);

    View& view_;
    Workbench& workbench_;
    std::optional<Feature> hovered_;
    std::optional<Feature> first_; ///< Of the two sides of an angle.
};

} // namespace lucida
