// What is painted over a slice: the crosshair, the orientation letters and a scale bar.
#pragma once

#include "render/frame/request.h"

#include <QColor>
#include <QSizeF>

class QPainter;

namespace lucida {

void paintSliceOverlay(QPainter& painter, const QSizeF& size, const FrameRequest& request,
                       const QColor& ink);

} // namespace lucida
