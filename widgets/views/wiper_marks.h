// The line of a wiper and the words beside it, in the window and in files.
#pragma once

#include "core/scene/scene.h"

#include <QSizeF>
#include <QStringList>

class QPainter;

namespace lucida {

/// For the left and the right: the settings in which they differ.
std::array<QStringList, 2> wiperLabels(const Scene& left, const Scene& right);

/// The line is at that share of the width. Each label is a line of text.
void paintWiper(QPainter& painter, const QSizeF& size, double share,
                const std::array<QStringList, 2>& labels);

} // namespace lucida
