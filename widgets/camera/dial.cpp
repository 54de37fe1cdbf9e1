#include "widgets/camera/dial.h"

#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace lucida {

int clicksOf(const QWheelEvent& event, int& angle) {
    angle += event.angleDelta().y() + event.angleDelta().x();
    const int clicks = angle / QWheelEvent::DefaultDeltasPerStep;
    angle %= QWheelEvent::DefaultDeltasPerStep;
    return clicks;
}

Dial::Dial(const DialSpec& spec) : caption_(toQt(spec.caption)) {
    setObjectName(caption_ + " dial");
    setAccessibleName(objectName());
    setToolTip(
        plainTip(toQt(spec.help) +
                 "\nTurn it with the wheel, the arrow keys or a drag, or click to either side."));
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_Hover);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
}

void Dial::setFace(const DialFace& face) {
    face_ = face;
    setAccessibleDescription(toQt(face.text));
    update();
}

void Dial::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setOpacity(isEnabled() ? 1 : 0.35);
    const double radius = std::min(width() / 2.0 - 1, 28.0);
    painter.setFont(theme::font(radius < 23 ? 9 : 11));
    painter.setPen(hasFocus() ? theme::text : theme::muted);
    painter.drawText(QRect(0, height() - 16, width(), 16), Qt::AlignCenter, caption_);

    painter.translate(width() / 2.0, 33);
    QLinearGradient metal(0, -radius, 0, radius);
    metal.setStops({{0, theme::border}, {1, theme::well}});
    painter.setBrush(metal);
    painter.setPen(QPen(hasFocus()     ? theme::accent
                        : underMouse() ? theme::muted
                                       : theme::border,
                        1));
    painter.drawEllipse(QPointF(), radius, radius);
    constexpr int knurls = 36;
    constexpr double degreesPerClick = 14;
    for (int i = 0; i < knurls; ++i) {
        const double angle = glm::radians(360.0 * i / knurls + degreesPerClick * face_.position);
        const QPointF way(std::sin(angle), -std::cos(angle));
        painter.setPen(QPen(i % 9 == 0 ? theme::text : theme::faint, 1.2));
        painter.drawLine(way * radius * 0.85, way * (radius - 1));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::window);
    painter.drawEllipse(QPointF(), radius * 0.8, radius * 0.8);
    painter.setBrush(theme::muted);
    painter.drawPolygon(QPolygonF({{-3, -radius - 5}, {3, -radius - 5}, {0, -radius - 1}}));

    const QString text = toQt(face_.text);
    int pixels = text.size() == 1 ? 19 : 13;
    while (pixels > 7 &&
           QFontMetrics(theme::font(pixels, QFont::DemiBold)).horizontalAdvance(text) >
               1.52 * radius)
        --pixels;
    painter.setFont(theme::font(pixels, QFont::DemiBold));
    painter.setPen(face_.automatic ? theme::accent : theme::text);
    painter.drawText(QRectF(-radius, -radius, 2 * radius, 2 * radius), Qt::AlignCenter, text);
    if (face_.automatic && radius >= 23) {
        painter.setFont(theme::font(8));
        painter.drawText(QRectF(-radius, 7, 2 * radius, 10), Qt::AlignCenter, "auto");
    }
}

void Dial::wheelEvent(QWheelEvent* event) {
    Q_EMIT turned(clicksOf(*event, wheelAngle_));
}

void Dial::keyPressEvent(QKeyEvent* event) {
    static const std::map<int, int> keys{{Qt::Key_Up, 1},     {Qt::Key_Right, 1},
                                         {Qt::Key_Down, -1},  {Qt::Key_Left, -1},
                                         {Qt::Key_PageUp, 3}, {Qt::Key_PageDown, -3}};
    if (const auto found = keys.find(event->key()); found != keys.end())
        Q_EMIT turned(found->second);
    else
        QWidget::keyPressEvent(event);
}

void Dial::mousePressEvent(QMouseEvent* event) {
    pressed_ = event->position();
    dragged_.reset();
}

void Dial::mouseMoveEvent(QMouseEvent* event) {
    constexpr double pixelsPerClick = 12;
    const QPointF way = event->position() - pressed_;
    if (const auto clicks = int((way.x() - way.y()) / pixelsPerClick);
        event->buttons() && clicks != dragged_.value_or(0))
        Q_EMIT turned(clicks - std::exchange(dragged_, clicks).value_or(0));
}

void Dial::mouseReleaseEvent(QMouseEvent* event) {
    // A click in the middle only gives it the keys.
    if (const double aside = pressed_.x() - width() / 2.0;
        !dragged_ && event->button() == Qt::LeftButton && std::abs(aside) > width() / 5.0)
        Q_EMIT turned(aside > 0 ? 1 : -1);
}

} // namespace lucida
