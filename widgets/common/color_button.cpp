#include "widgets/common/color_button.h"

#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QColorDialog>
#include <QPainter>

namespace lucida {

ColorButton::ColorButton() {
    setCursor(Qt::PointingHandCursor);
    setFocusPolicy(Qt::TabFocus);
    connect(this, &QAbstractButton::clicked, this, &ColorButton::pick);
}

void ColorButton::setColor(const Vec3& srgb) {
    color_ = srgb;
    update();
}

void ColorButton::pick() {
    auto* dialog = new QColorDialog(toQt(color_), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Choose a Colour");
    connect(dialog, &QColorDialog::currentColorChanged, this,
            [this](const QColor& color) { Q_EMIT picked(fromQt(color)); });
    connect(dialog, &QDialog::rejected, this,
            [this, before = color_] { Q_EMIT pickingCancelled(before); });
    Q_EMIT pickingBegan();
    dialog->open();
}

void ColorButton::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(hasFocus() ? theme::accent : isEnabled() ? theme::faint : theme::border);
    painter.setBrush(isEnabled() ? toQt(color_) : theme::panel);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
}

} // namespace lucida
