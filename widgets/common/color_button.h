// A swatch that opens a colour picker, whose choices take effect as they are made.
#pragma once

#include "core/base/math.h"

#include <QAbstractButton>

namespace lucida {

class ColorButton : public QAbstractButton {
    Q_OBJECT

public:
    ColorButton();

    void setColor(const Vec3& srgb);
    QSize sizeHint() const override { return {44, 24}; }

Q_SIGNALS:
    void pickingBegan();
    void picked(const lucida::Vec3& srgb);
    /// `before` is the colour that the button showed when picking began.
    void pickingCancelled(const lucida::Vec3& before);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void pick();

    Vec3 color_{0};
};

} // namespace lucida
