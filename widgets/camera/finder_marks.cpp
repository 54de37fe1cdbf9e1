#include "widgets/camera/finder_marks.h"

#include "widgets/common/etch.h"

#include <QPainter>

namespace lucida {
namespace {

constexpr std::array<Vec2, 11> focusPoints{{{0, 0},
                                            {-0.25, 0},
                                            {0.25, 0},
                                            {-0.48, 0},
                                            {0.48, 0},
                                            {0, 1.0 / 6},
                                            {0, -1.0 / 6},
                                            {-0.25, 1.0 / 6},
                                            {0.25, 1.0 / 6},
                                            {-0.25, -1.0 / 6},
                                            {0.25, -1.0 / 6}}};

QRectF squareAt(const Vec2& place, const QSizeF& size, double half) {
    return {size.width() / 2 + place.x * size.height() - half,
            size.height() * (0.5 - place.y) - half, 2 * half, 2 * half};
}

/// How abruptly the brightness changes there, of the 1,020 between black and white. A blurred edge
/// may be as steep, but has no such kink.
int kinkAt(const Image& image, int x, int y) {
    const auto at = [&](int right, int down) {
        const Bgra& pixel = image.at(x + right, y + down);
        return pixel.red + 2 * pixel.green + pixel.blue;
    };
    return std::abs(at(-1, 0) + at(1, 0) - 2 * at(0, 0)) +
           std::abs(at(0, -1) + at(0, 1) - 2 * at(0, 0));
}

} // namespace

void paintThirds(QPainter& painter, const QSizeF& size) {
    etch(painter, QColor(255, 255, 255, 56), 1, [&] {
        for (const double third : {1.0 / 3, 2.0 / 3}) {
            const QPointF at(std::floor(size.width() * third) + 0.5,
                             std::floor(size.height() * third) + 0.5);
            painter.drawLine(QLineF(at.x(), 0, at.x(), size.height()));
            painter.drawLine(QLineF(0, at.y(), size.width(), at.y()));
        }
    });
}

void paintFocusPoints(QPainter& painter, const QSizeF& size, const CameraSettings& settings,
                      bool inFocus) {
    etch(painter, QColor(255, 255, 255, 130), 1, [&] {
        for (const Vec2& point : focusPoints)
            painter.drawRect(squareAt(point, size, 3.5));
        if (settings.metering == Metering::Spot)
            painter.drawEllipse(squareAt(settings.focusPoint, size, spotRadius * size.height()));
    });
    etch(painter, inFocus ? inFocusInk : warningInk, 1.8,
         [&] { painter.drawRoundedRect(squareAt(settings.focusPoint, size, 9), 2, 2); });
}

Vec2 snappedToFocusPoint(const Vec2& place, double pixel) {
    for (const Vec2& point : focusPoints)
        if (glm::distance(point, place) <= 5 * pixel)
            return point;
    return place;
}

QImage warningsOver(const Picture& picture, bool clipping, bool peaking) {
    const Image& image = picture.image;
    QImage marks(image.size.x, image.size.y, QImage::Format_ARGB32_Premultiplied);
    marks.fill(Qt::transparent);
    constexpr int leastKink = 110;
    for (int y = 1; y + 1 < image.size.y; ++y) {
        auto* row = reinterpret_cast<QRgb*>(marks.scanLine(y));
        for (int x = 1; x + 1 < image.size.x; ++x) {
            const Bgra& pixel = image.at(x, y);
            const int brightest = std::max({pixel.red, pixel.green, pixel.blue});
            if (clipping && (x + y) % 8 < 4 && (brightest == 255 || brightest <= 2))
                row[x] = brightest == 255 ? qRgb(255, 48, 40) : qRgb(50, 100, 255);
            else if (peaking && picture.sharp && picture.sharp->at(x, y) != 0 &&
                     kinkAt(image, x, y) > leastKink)
                row[x] = qRgb(40, 255, 220);
        }
    }
    return marks;
}

} // namespace lucida
