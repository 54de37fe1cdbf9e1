#include "widgets/panels/frame_plot.h"

#include "widgets/common/theme.h"
#include <QPainter>
#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// The least of 10, 20, 50, 100, 200 and so on that is not below `value`.
double roundedUp(double value) {
    const double decade = std::pow(10, std::floor(std::log10(std::max(value, 10.0))));
    for (const double factor : {1, 2, 5})
        if (factor * decade >= value)
            return factor * decade;
    return 10 * decade;
}

} // namespace

FramePlot::FramePlot() {
    setMinimumHeight(70);
    setMaximumHeight(170);
    setAccessibleName("Frame times");
    setToolTip(
        "The time of each of the latest frames. Grey ones are previews, drawn coarser to keep up.");
}

void FramePlot::add(double milliseconds, bool preview) {
    frames_.emplace_back(milliseconds, preview);
    if (frames_.size() > mostFrames)
        frames_.pop_front();
    update();
}

void FramePlot::clear() {
    frames_.clear();
    update();
}

void FramePlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::well);
    if (frames_.empty())
        return;
    // The first frame of a scene compiles its shaders, and would flatten all the others.
    const double top = roundedUp(
        std::max_element(frames_.begin() + (frames_.size() > 1 ? 1 : 0), frames_.end())->first);
    const QRectF area = QRectF(rect()).adjusted(0, 18, 0, 0);
    const double step = area.width() / mostFrames;
    double left = area.right() - step * double(frames_.size());
    for (const auto& [milliseconds, preview] : frames_) {
        const double height = area.height() * std::min(milliseconds / top, 1.0);
        painter.fillRect(QRectF(left, area.bottom() - height, step - 1, height),
                         preview ? theme::faint : theme::accent);
        left += step;
    }
    painter.setPen(theme::border);
    painter.drawLine(area.topLeft(), area.topRight());
    painter.setFont(theme::font(11));
    painter.setPen(theme::muted);
    painter.drawText(QPointF(5, area.top() - 4), QString("%1 ms").arg(top));
    painter.setPen(theme::text);
    painter.drawText(QRectF(0, 0, width() - 5, area.top()), Qt::AlignRight | Qt::AlignVCenter,
                     QString(frames_.back().second ? "preview, %1 ms" : "%1 ms")
                         .arg(frames_.back().first, 0, 'f', 0));
}

} // namespace lucida
