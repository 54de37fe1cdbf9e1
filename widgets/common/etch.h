// Lines with a dark edge, so that they show on any picture.
#pragma once

#include <QPainter>

namespace lucida {

/// Calls `draw` once for the edge and once for the ink.
template <class Draw>
void etch(QPainter& painter, const QColor& ink, double width, Draw draw,
          Qt::PenStyle style = Qt::SolidLine) {
    painter.setBrush(Qt::NoBrush);
    for (const QPen& pen :
         {QPen(QColor(0, 0, 0, ink.alpha() / 2), width + 1.8), QPen(ink, width, style)}) {
        painter.setPen(pen);
        draw();
    }
}

} // namespace lucida
