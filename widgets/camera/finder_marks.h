// What a viewfinder shows over its picture.
#pragma once

#include "core/optics/camera_settings.h"
#include "render/frame/render_thread.h"

#include <QImage>

class QPainter;

namespace lucida {

inline constexpr QColor inFocusInk(0x7d, 0xe0, 0x8a);
inline constexpr QColor warningInk(0xff, 0x6b, 0x5e);

void paintThirds(QPainter& painter, const QSizeF& size);
/// The fixed ones, the one that is in use, and the circle of a spot meter.
void paintFocusPoints(QPainter& painter, const QSizeF& size, const CameraSettings& settings,
                      bool inFocus);
/// The fixed point that is within a few pixels of a place, or else that place. Both are in heights
/// of the picture.
Vec2 snappedToFocusPoint(const Vec2& place, double pixel);

/// To be laid over the picture: stripes where it is clipped, and a colour on its sharp edges.
QImage warningsOver(const Picture& picture, bool clipping, bool peaking);

} // namespace lucida
