// Legends, axes and gizmos, painted over a finished picture in the window and in files.
#pragma once

#include "render/frame/request.h"

#include <QImage>

class QPainter;

namespace lucida {

/// Painting needs fonts, and so a QGuiApplication. This tells whether there will be any.
bool hasOverlays(const Scene& scene);

/// In a file, overlays keep their size in a small picture, and their proportions in a large one.
double overlayScale(const Int2& size);

/// `size` is in the painter's units, in which text is about 12 high.
void paintOverlays(QPainter& painter, const QSizeF& size, const FrameRequest& request,
                   NodeId selected = Scene::rootId);

/// Those alone, if the scene has them on.
void paintLegends(QPainter& painter, const QSizeF& size, const FrameRequest& request);

/// `pixelRatio` is the number of the image's pixels to one such unit.
void paintOverlays(QImage& image, double pixelRatio, const FrameRequest& request);

} // namespace lucida
