// Paints the transfer-function editor.
#pragma once

#include "core/transfer/histogram.h"
#include "widgets/transfer/transfer_plot.h"

class QPainter;

namespace lucida {

void paintAxes(QPainter& painter, const TransferPlot& plot);

void paintHistogram(QPainter& painter, const TransferPlot& plot, const Histogram& histogram,
                    bool logarithmic);

/// The curve, the colour bar and the span bar.
void paintFunction(QPainter& painter, const TransferPlot& plot, const TransferFunction& function,
                   bool spanHighlighted);

void paintHandles(QPainter& painter, const TransferPlot& plot, const TransferEdit& edit,
                  std::optional<Handle> hovered);

void paintSelectedValues(QPainter& painter, const TransferPlot& plot, Range values);

/// `shares` are of equal parts of `values`.
void paintVisibility(QPainter& painter, const TransferPlot& plot, Range values,
                     const std::vector<double>& shares);

/// A line at a value, with the number.
void paintMark(QPainter& painter, const TransferPlot& plot, double value);

} // namespace lucida
