#include "widgets/camera/meter_bar.h"

#include "core/base/text.h"
#include "core/optics/dials.h"
#include "core/optics/stops.h"
#include "widgets/camera/finder_marks.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QPainter>

namespace lucida {
namespace {

constexpr int stopsShown = 3;

} // namespace

MeterBar::MeterBar() {
    setFixedHeight(32);
    setToolTip(plainTip("The needle shows by how many stops the picture is brighter or darker than "
                        "the meter aims for."));
}

void MeterBar::setState(const std::optional<CameraState>& state) {
    state_ = state;
    update();
}

void MeterBar::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), Qt::black);
    painter.setRenderHint(QPainter::Antialiasing);
    if (!state_ || !state_->reading) {
        painter.setPen(theme::muted);
        if (state_ && !isSlr(*state_->node))
            painter.drawText(rect(), Qt::AlignCenter, "This camera's model is plain");
        return;
    }
    const CameraSettings settings = state_->inUse();
    const std::vector<std::string> parts = describeExposure(settings.dialled);
    const double half = std::min(96.0, width() / 5.0);
    const double side = width() / 2.0 - half - 20;
    const QString gap = side > 190 ? "    " : "  ";
    QString right = toQt(parts[2]);
    if (side > 170)
        right += gap + toQt(formatNumber(settings.focalLength, 4)) + " mm";
    if (side > 260 && state_->node->get(camera_property::bracketing) != "off")
        right += gap + "BKT";
    painter.setFont(theme::font(side > 130 ? 14 : 11, QFont::DemiBold));
    painter.setPen(inFocusInk);
    painter.drawText(QRectF(0, 0, side, height()), Qt::AlignRight | Qt::AlignVCenter,
                     toQt(parts[0]) + gap + toQt(parts[1]));
    painter.drawText(QRectF(width() - side, 0, side, height()), Qt::AlignLeft | Qt::AlignVCenter,
                     right);
    painter.translate(width() / 2.0, 0);
    paintScale(painter, half);
}

void MeterBar::paintScale(QPainter& painter, double halfWidth) const {
    painter.setFont(theme::font(9, QFont::DemiBold));
    for (int third = -3 * stopsShown; third <= 3 * stopsShown; ++third) {
        const double x = halfWidth * third / (3 * stopsShown);
        const bool whole = third % 3 == 0;
        painter.drawLine(QLineF(x, whole ? 14 : 17, x, 20));
        const QString sign = third == 3 * stopsShown ? "+" : third == -3 * stopsShown ? "−" : "";
        if (whole)
            painter.drawText(QRectF(x - 12, 2, 24, 12), Qt::AlignCenter,
                             sign + QString::number(std::abs(third) / 3));
    }
    // As on a camera, an automatic mode shows its compensation, and the manual one what is left
    // over.
    const CameraSettings& settings = state_->shot.settings;
    const double stops = state_->reading->exposure.errorFor(state_->reading->luminance) -
                         (settings.mode == ExposureMode::Manual ? settings.compensation : 0);
    const double x = halfWidth * std::clamp(stops / stopsShown, -1.07, 1.07);
    painter.setPen(Qt::NoPen);
    painter.setBrush(std::abs(stops) > stopsShown ? warningInk : inFocusInk);
    painter.drawPolygon(QPolygonF({{x, 22}, {x + 4.5, 29}, {x - 4.5, 29}}));
}

} // namespace lucida
