// The histogram of value and gradient, on which materials are drawn, moved and resized.
#pragma once

#include "widgets/materials/material_painting.h"
#include "widgets/transfer/transfer_model.h"

#include <QWidget>

namespace lucida {

class MaterialCanvas : public QWidget {
    Q_OBJECT

public:
    explicit MaterialCanvas(TransferModel& model);

    /// Without one it shows only `hint`.
    void setSurvey(const BoundarySurvey* survey, const QString& hint = {});
    const MaterialPlot& plot() const { return plot_; }
    /// Of the next material that is drawn.
    void setShape(Region::Shape shape) { shape_ = shape; }
    /// The value and gradient under the mouse in a view.
    void setMark(const std::optional<Vec2>& place);

    /// An index into the function's regions.
    std::optional<std::size_t> selected() const;
    void select(std::optional<std::size_t> index);
    void removeSelected();

    QSize sizeHint() const override { return {480, 180}; }

Q_SIGNALS:
    void selectionChanged();

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    using Drag = std::function<void(const QPointF&)>;

    const std::vector<Region>& regions() const { return model_.edit().function.regions; }
    std::optional<std::size_t> regionAt(const QPointF& position) const;
    std::optional<Vec2> cornerAt(const QPointF& position) const;
    /// No finer than a pixel.
    Vec2 tidyPlaceAt(const QPointF& position) const;
    /// Changes a region as it was when the drag began, or a new one if `index` is past the last.
    void change(const std::string& label, std::size_t index,
                const std::function<void(Region&)>& work);
    Drag resizing(const Vec2& corner);
    Drag moving(const QPointF& from);
    Drag drawing(const QPointF& from);
    Drag painting(const QPointF& from);

    TransferModel& model_;
    MaterialPlot plot_;
    QImage histogram_;
    QString hint_;
    Region::Shape shape_ = Region::Shape::Box;
    std::optional<std::size_t> selected_;
    std::optional<Vec2> mark_;
    Drag drag_;
    std::optional<QPointF> pressed_; ///< Until the mouse has moved enough for a drag.
};

} // namespace lucida
