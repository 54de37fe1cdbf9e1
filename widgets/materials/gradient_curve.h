// The factor on opacity for each gradient. It stands beside the histogram, and shares its axis.
#pragma once

#include "widgets/materials/material_plot.h"
#include "widgets/transfer/transfer_model.h"

#include <QWidget>

namespace lucida {

class GradientCurve : public QWidget {
public:
    explicit GradientCurve(TransferModel& model);

    void setSteepest(double gradient);
    /// Its values are opacities.
    MaterialPlot plot() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    /// The function's, or else two that change nothing.
    std::vector<OpacityPoint> points() const;
    QPointF positionOf(const OpacityPoint& point) const;
    void commit(const std::vector<OpacityPoint>& points);

    TransferModel& model_;
    double steepest_ = 1;
    std::vector<OpacityPoint> dragged_; ///< All of them, while one is held.
    std::size_t held_ = 0;
};

} // namespace lucida
