// Where things are in the transfer-function editor: from the top, the span bar, the opacity curve
// over the histogram, the colour bar and the axis.
#pragma once

#include "core/transfer/transfer_edit.h"

#include <QRectF>

#include <optional>

namespace lucida {

struct TransferPlot {
    QSizeF size{};
    Range values{0, 1};    ///< From the left edge to the right.
    double topOpacity = 1; ///< At the top edge.

    QRectF spanArea() const;
    QRectF curveArea() const;
    QRectF colorArea() const;

    /// Kept within reach of the widget, so that a far point does not overflow the painter.
    double xOf(double value) const;
    double yOf(double opacity) const;
    double valueAt(double x) const;
    double opacityAt(double y) const;
    double valuePerPixel() const { return values.width() / curveArea().width(); }
    double opacityPerPixel() const { return topOpacity / curveArea().height(); }

    QPointF positionOf(const TransferFunction& function, Handle handle) const;
    /// The nearest within grabbing distance.
    std::optional<Handle> handleAt(const TransferEdit& edit, const QPointF& position) const;
    Handles handlesIn(const TransferEdit& edit, const QRectF& area) const;
    bool isOnCurve(const TransferFunction& function, const QPointF& position) const;

    /// Magnifies the value axis about `x`.
    void zoom(double factor, double x);
    void pan(double pixels);
    /// Shows `data` and the function, with a round opacity at the top.
    void fit(const TransferFunction& function, Range data);
    void fitOpacity(const TransferFunction& function);
};

} // namespace lucida
