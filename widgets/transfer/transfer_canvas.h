// The part of the transfer-function editor that is drawn, and worked by mouse and keyboard.
#pragma once

#include "widgets/transfer/transfer_model.h"
#include "widgets/transfer/transfer_plot.h"
#include "widgets/transfer/visibility_watch.h"

#include <QWidget>

namespace lucida {

class TransferCanvas : public QWidget {
    Q_OBJECT

public:
    explicit TransferCanvas(TransferModel& model);

    const TransferPlot& plot() const { return plot_; }
    void fit();
    /// Rescales the opacity axis if the curve has left it, or has become too flat to work on.
    void revealOpacity();
    void setLogarithmic(bool logarithmic);
    /// The value that is under the mouse in a view.
    void setMark(std::optional<double> value);
    void setVisibility(const Visibility& visibility);
    /// The values across the last box that was dragged, or else between the selected handles.
    std::optional<Range> selectedValues() const;

    QSize sizeHint() const override { return {600, 180}; }

Q_SIGNALS:
    /// The user wants to type the selection's value, or to pick its colour.
    void valueRequested();
    void colorRequested();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Takes the mouse's position and modifiers for as long as a button is held.
    using Drag = std::function<void(const QPointF&, Qt::KeyboardModifiers)>;

    Drag beginDrag(const QMouseEvent& event);
    Drag dragHandles(Handle grabbed, const QPointF& from);
    Drag dragSpan(const QPointF& from);
    Drag addAndDrag(const QPointF& at, bool onCurve);
    /// Which ends of the function's span a drag from there would move.
    std::pair<bool, bool> spanEndsAt(const QPointF& position) const;
    void hover(const QPointF& position);
    void selectNeighbour(int direction);

    TransferModel& model_;
    TransferPlot plot_;
    bool logarithmic_ = true;
    Drag drag_;
    QPointF pressed_;
    bool dragMoved_ = false;
    std::optional<QPointF> mouse_;
    QRectF band_;
    std::optional<Range> banded_;
    std::optional<double> mark_;
    Visibility visibility_;
};

} // namespace lucida
