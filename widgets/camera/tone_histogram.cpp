#include "widgets/camera/tone_histogram.h"

#include "widgets/common/theme.h"

#include <QPainter>

namespace lucida {

ToneHistogram::ToneHistogram() {
    setFixedHeight(72);
    setToolTip("The tones of the picture, from black to white. The mark is at mid-grey.");
}

void ToneHistogram::setImage(const Image& image) {
    counts_ = {};
    const std::size_t stride = image.pixels.size() / 60'000 * 2 + 1;
    for (std::size_t i = 0; i < image.pixels.size(); i += stride) {
        const Bgra& pixel = image.pixels[i];
        ++counts_[0][pixel.red * bins / 256];
        ++counts_[1][pixel.green * bins / 256];
        ++counts_[2][pixel.blue * bins / 256];
    }
    update();
}

void ToneHistogram::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::well);
    constexpr double midGreyLevel = 118.0 / 256;
    painter.setPen(theme::border);
    painter.drawLine(QLineF(width() * midGreyLevel, 0, width() * midGreyLevel, height()));
    // A plain background fills one bin, which must not flatten all the others.
    int top = 1;
    for (std::array<int, bins> sorted : counts_) {
        std::ranges::sort(sorted);
        top = std::max(top, std::min(sorted.back(), 2 * sorted[bins - 4] + sorted.back() / 50));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setCompositionMode(QPainter::CompositionMode_Plus);
    painter.setPen(Qt::NoPen);
    constexpr std::array inks{QColor(140, 26, 22), QColor(20, 122, 34), QColor(20, 34, 128)};
    for (std::size_t color = 0; color < inks.size(); ++color) {
        QPolygonF outline{QPointF(width(), height()), QPointF(0, height())};
        for (int bin = -1; bin <= bins; ++bin)
            outline << QPointF(width() * (bin + 0.5) / bins,
                               height() - (height() - 4.0) *
                                              counts_[color][std::clamp(bin, 0, bins - 1)] / top);
        painter.setBrush(inks[color]);
        painter.drawPolygon(outline);
    }
}

} // namespace lucida
