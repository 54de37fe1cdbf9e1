#include "widgets/camera/lens_diagram.h"

#include "core/optics/stops.h"
#include "widgets/camera/finder_marks.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QPainter>

namespace lucida {
namespace {

constexpr double sensorX = 8;
constexpr double lensX = 40;
constexpr double axisY = 36;
constexpr double scaleY = 68;

} // namespace

LensDiagram::LensDiagram() {
    setFixedHeight(88);
    setToolTip(plainTip("The sensor, the lens and the light that meets at the focus. The green "
                        "zone is sharp, and the dot is the subject."));
}

void LensDiagram::setState(const CameraState& state) {
    settings_ = state.inUse();
    subject_ = state.shot.subject;
    // The scale holds still while the focus moves within reason.
    const double wanted = std::min(subject_.value_or(settings_.focusMetres), 1e4);
    if (!Range{0.3, 3}.contains(wanted / middle_))
        middle_ = roundNumber(std::max(wanted, 1e-6));
    update();
}

double LensDiagram::xOf(double metres) const {
    return lensX + (width() - lensX - 12) / (1 + middle_ / metres);
}

void LensDiagram::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::well);
    painter.setRenderHint(QPainter::Antialiasing);
    const Range sharp = settings_.sharpRangeAt(settings_.dialled.fNumber);
    const double focus = xOf(settings_.focusMetres);
    const double horizon = xOf(infinity);
    QColor zone = inFocusInk;
    zone.setAlpha(70);
    painter.fillRect(
        QRectF(QPointF(xOf(sharp.low) - 0.5, 5), QPointF(xOf(sharp.high) + 0.5, scaleY)), zone);

    constexpr double glass = 27;
    const double opening = glass * std::min(std::pow(settings_.dialled.fNumber, -0.75), 0.95);
    const double beyond = opening * (horizon - focus) / std::max(focus - lensX, 1.0);
    painter.setClipRect(QRectF(0, 5, width(), scaleY - 5));
    painter.setPen(QPen(QColor(255, 216, 102, 190), 1));
    painter.setBrush(QColor(255, 216, 102, 30));
    painter.drawPolygon(QPolygonF({{sensorX, axisY},
                                   {lensX, axisY - opening},
                                   {horizon, axisY + beyond},
                                   {horizon, axisY - beyond},
                                   {lensX, axisY + opening}}));
    painter.setClipping(false);

    painter.setPen(QPen(theme::accent, 1));
    painter.setBrush(QColor(92, 171, 255, 60));
    painter.drawEllipse(QPointF(lensX, axisY), 4.5, glass);
    painter.setPen(QPen(theme::text, 2.5, Qt::SolidLine, Qt::FlatCap));
    painter.drawLine(QLineF(sensorX, axisY - 13, sensorX, axisY + 13));
    for (const double side : {-1, 1})
        painter.drawLine(QLineF(lensX, axisY + side * opening, lensX, axisY + side * (glass + 2)));
    painter.setPen(QPen(inFocusInk, 1));
    painter.drawLine(QLineF(focus, 5, focus, scaleY));
    if (subject_) {
        painter.setPen(QPen(theme::well, 1.5));
        painter.setBrush(sharp.contains(*subject_) ? theme::text : warningInk);
        painter.drawEllipse(QPointF(xOf(*subject_), axisY), 4, 4);
    }

    painter.setFont(theme::font(10));
    painter.setPen(theme::faint);
    painter.drawLine(QLineF(lensX, scaleY, horizon, scaleY));
    painter.setPen(theme::muted);
    for (const double metres :
         {roundNumber(middle_ / 3), middle_, roundNumber(middle_ * 3), infinity}) {
        painter.drawLine(QLineF(xOf(metres), scaleY, xOf(metres), scaleY + 3));
        painter.drawText(QRectF(xOf(metres) - 30, scaleY + 4, 60, 14), Qt::AlignCenter,
                         toQt(formatMetres(metres)));
    }
}

} // namespace lucida
