#include "widgets/views/captions.h"

#include "core/base/text.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QPainter>
#include <QPainterPath>

namespace lucida {

void paintCaption(QPainter& painter, const QSizeF& size, const std::string& text) {
    if (trimmed(text).empty())
        return;
    constexpr int flags = int(Qt::AlignHCenter) | Qt::AlignBottom | Qt::TextWordWrap;
    const double width =
        std::clamp(size.width() - 320, size.width() * 0.6, std::max(size.width() * 0.6, 860.0));
    const QRectF room((size.width() - width) / 2, 0, width, size.height() - 24);
    painter.setFont(theme::font(int(std::clamp(size.width() / 52, 9.0, 17.0))));
    painter.setPen(Qt::white);
    QPainterPath plate;
    plate.addRoundedRect(painter.boundingRect(room, flags, toQt(text)).adjusted(-12, -7, 12, 7), 6,
                         6);
    painter.fillPath(plate, QColor(16, 18, 23, 215));
    painter.drawText(room, flags, toQt(text));
}

void paintScaleBar(QPainter& painter, const QSizeF& size, const QRectF& area,
                   const FrameRequest& request, const QColor& ink) {
    const double perUnit = request.camera.heightAtTarget() / size.height();
    const double length = roundNumber(perUnit * std::min(size.width() / 7, 80.0));
    painter.setFont(theme::font(11));
    paintLabel(painter, area.translated(0, -5), Qt::AlignBottom | Qt::AlignLeft,
               formatNumber(length) + " " + unitLabel(request.scene), ink);
    painter.fillRect(QRectF(area.left(), area.bottom() - 3, length / perUnit, 2), ink);
}

void paintLabel(QPainter& painter, const QRectF& area, Qt::Alignment alignment,
                const std::string& text, const QColor& ink) {
    painter.setPen(ink.lightness() > 128 ? QColor(0, 0, 0, 200) : QColor(255, 255, 255, 200));
    painter.drawText(area.translated(1, 1), int(alignment), toQt(text));
    painter.setPen(ink);
    painter.drawText(area, int(alignment), toQt(text));
}

} // namespace lucida
