#include "widgets/views/wiper_marks.h"

#include "core/story/changes.h"
#include "widgets/common/convert.h"
#include "widgets/common/etch.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/gizmo.h"
#include "widgets/views/overlays.h"

#include <QPainter>

#include <algorithm>

namespace lucida {
namespace {

/// As far as the picture shows them.
Changes ownSettings(const FrameRequest& side, const FrameRequest& other) {
    Changes changes = changesBetween(other.scene, side.scene);
    std::erase_if(changes, [&](const Change& change) {
        return !side.slice && change.slot.property->invalidates == Invalidates::Slices;
    });
    return changes;
}

} // namespace

void paintWiper(QPainter& painter, const QSizeF& size, double share, const FrameRequest& left,
                const FrameRequest& right, const std::array<QStringList, 2>& more) {
    const Changes ofLeft = ownSettings(left, right);
    std::array names{toQt(describe(ofLeft, left.scene)),
                     toQt(describe(ownSettings(right, left), right.scene))};
    if (ofLeft.empty())
        names = {"Kept as it is", "Change any setting"};
    else if (names[0] == names[1])
        names = {"Before: " + names[0], "Now: " + names[1]};

    const double x = share * size.width();
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    if (std::ranges::count(ofLeft, PropertyType::Transfer,
                           [](const Change& change) { return change.slot.property->type; }) > 0)
        paintLegends(painter, {x, size.height()}, left);
    etch(painter, measuringInk, 1.3, [&] { painter.drawLine(QLineF(x, 0, x, size.height())); });
    const QFontMetricsF metrics(theme::font(12, QFont::DemiBold));
    for (const int side : {0, 1}) {
        const double room = (side == 0 ? x : size.width() - x) - 28;
        const QStringList lines = QStringList(names[side]) + more[side];
        for (int line = 0; line < lines.size() && room > 30; ++line) {
            const QString text = metrics.elidedText(lines[line], Qt::ElideRight, room);
            paintTag(
                painter,
                {x + (2 * side - 1) * (metrics.horizontalAdvance(text) / 2 + 14), 22 + 23.0 * line},
                text);
        }
    }
    painter.restore();
}

} // namespace lucida
