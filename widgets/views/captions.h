// What is written on a picture for its reader: a caption, and a bar of a round length.
#pragma once

#include "render/frame/request.h"

#include <QColor>
#include <QRectF>

class QPainter;

namespace lucida {

/// At the foot, clear of the axes and the legend.
void paintCaption(QPainter& painter, const QSizeF& size, const std::string& text);

/// In the lower left corner of `area`.
void paintScaleBar(QPainter& painter, const QSizeF& size, const QRectF& area,
                   const FrameRequest& request, const QColor& ink);

/// On a dark or a light copy of itself, as the picture may be any grey.
void paintLabel(QPainter& painter, const QRectF& area, Qt::Alignment alignment,
                const std::string& text, const QColor& ink);

} // namespace lucida
