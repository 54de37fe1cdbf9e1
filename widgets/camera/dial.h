// A knurled knob that turns in clicks, with the wheel, the arrow keys or a drag.
#pragma once

#include "core/optics/dials.h"

#include <QWidget>

namespace lucida {

/// Whole notches of the wheel. `angle` keeps what a finer one has turned beyond them.
int clicksOf(const QWheelEvent& event, int& angle);

class Dial : public QWidget {
    Q_OBJECT

public:
    explicit Dial(const DialSpec& spec);

    const DialFace& face() const { return face_; }
    void setFace(const DialFace& face);

    QSize sizeHint() const override { return {68, 78}; }
    QSize minimumSizeHint() const override { return {48, 78}; }

Q_SIGNALS:
    void turned(int clicks);

protected:
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    QString caption_;
    DialFace face_;
    int wheelAngle_ = 0;
    QPointF pressed_;
    std::optional<int> dragged_; ///< By so many clicks.
};

} // namespace lucida
