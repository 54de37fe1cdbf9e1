// The line of a wiper and the words beside it, in the window and in files.
#pragma once

#include "render/frame/request.h"

#include <QSizeF>
#include <QStringList>

class QPainter;

namespace lucida {

/// The line is at that share of the width. Each side names the settings in which it differs, above
/// any `more` lines of its own, and the left gets a legend if its colours differ.
void paintWiper(QPainter& painter, const QSizeF& size, double share, const FrameRequest& left,
                const FrameRequest& right, const std::array<QStringList, 2>& more = {});

} // namespace lucida
