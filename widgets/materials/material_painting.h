// Paints the histogram of value and gradient, and the materials over it.
#pragma once

#include "core/volume/boundaries.h"
#include "widgets/materials/material_plot.h"

#include <QImage>
#include <QPainterPath>

namespace lucida {

/// Brighter with the logarithm of the count.
QImage histogramImage(const BoundarySurvey& survey);

void paintMaterialAxes(QPainter& painter, const MaterialPlot& plot);

QPainterPath outlineOf(const Region& region, const MaterialPlot& plot);
void paintRegion(QPainter& painter, const MaterialPlot& plot, const Region& region, bool selected);

/// By which a region is resized. Each way it is at the low end, the middle or the high end: 0, 0.5
/// or 1.
std::vector<Vec2> cornersOf(const Region& region);
QPointF positionOfCorner(const Region& region, const Vec2& corner, const MaterialPlot& plot);

} // namespace lucida
