// The curves of a plot along a line, with their values under the mouse.
#pragma once

#include "core/scene/line_plot.h"

#include <QWidget>

namespace lucida {

class LineChart : public QWidget {
public:
    LineChart();

    /// `unit` is that of the distances. With no plot it shows `hint`.
    void setPlot(std::shared_ptr<const LinePlot> plot, const QString& unit, const QString& hint);
    const LinePlot* plot() const { return plot_.get(); }
    QSize sizeHint() const override { return {500, 220}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    QRectF frame() const;
    QPointF toScreen(std::size_t index, double value) const;
    void paintAxes(QPainter& painter) const;
    void paintCurve(QPainter& painter, const LinePlot::Series& series, const QColor& color) const;
    void paintKey(QPainter& painter) const;

    std::shared_ptr<const LinePlot> plot_;
    QString unit_;
    QString hint_;
    Range values_;
    std::optional<std::size_t> pointed_;
};

} // namespace lucida
