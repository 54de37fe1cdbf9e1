#include "widgets/views/wiper_marks.h"

#include "core/story/changes.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/gizmo.h"

#include <QPainter>

namespace lucida {

std::array<QStringList, 2> wiperLabels(const Scene& left, const Scene& right) {
    const Changes ofLeft = changesBetween(right, left);
    if (ofLeft.empty())
        return {QStringList{"Kept as it is"}, QStringList{"Change any setting to compare"}};
    return {QStringList{toQt(describe(ofLeft))},
            QStringList{toQt(describe(changesBetween(left, right)))}};
}

void paintWiper(QPainter& painter, const QSizeF& size, double share,
                const std::array<QStringList, 2>& labels) {
    const double x = share * size.width();
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (const QPen& pen : {QPen(QColor(0, 0, 0, 130), 3.2), QPen(measuringInk, 1.3)}) {
        painter.setPen(pen);
        painter.drawLine(QPointF(x, 0), QPointF(x, size.height()));
    }
    const QFontMetricsF metrics(theme::font(12, QFont::DemiBold));
    for (const int side : {0, 1}) {
        const double room = (side == 0 ? x : size.width() - x) - 28;
        for (int line = 0; line < labels[side].size() && room > 30; ++line) {
            const QString text = metrics.elidedText(labels[side][line], Qt::ElideRight, room);
            paintTag(
                painter,
                {x + (2 * side - 1) * (metrics.horizontalAdvance(text) / 2 + 14), 22 + 23.0 * line},
                text);
        }
    }
    painter.restore();
}

} // namespace lucida
