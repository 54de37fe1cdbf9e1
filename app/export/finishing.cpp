#include "app/export/finishing.h"

#include "app/commands/image_files.h"
#include "core/base/color.h"
#include "widgets/common/convert.h"
#include "widgets/views/overlays.h"
#include "widgets/views/wiper_marks.h"

#include <QPainter>

namespace lucida {
namespace {

void paintAll(QImage& image, const Take& take) {
    if (!hasOverlays(take.request.scene) && !take.compared)
        return;
    const double scale = overlayScale(take.request.size);
    const QSizeF size = QSizeF(image.size()) / scale;
    QPainter painter(&image);
    painter.scale(scale, scale);

    if (take.compared)
        paintWiper(painter, size, 0.5, *take.compared, take.request);
    paintOverlays(painter, size, take.request);
}

void paintAll(LinearImage& image, const Take& take) {
    if (!hasOverlays(take.request.scene) && !take.compared)
        return;
    QImage layer(image.size.x, image.size.y, QImage::Format_ARGB32);
    layer.fill(Qt::transparent);
    paintAll(layer, take);
    for (int i = 0; i < std::ssize(image.pixels); ++i) {
        const QColor ink = layer.pixelColor(i % image.size.x, i / image.size.x);
        if (ink.alpha() == 0)
            continue;
        glm::vec4& pixel = image.pixels[i];
        const float alpha = ink.alphaF() + pixel.w * (1 - ink.alphaF());
        pixel = {
            glm::mix(glm::vec3(pixel), glm::vec3(srgbToLinear(fromQt(ink))), ink.alphaF() / alpha),
            alpha};
    }
}

template <class Pixel>
void copyLeftHalf(const ImageOf<Pixel>& from, ImageOf<Pixel>& to) {
    for (int y = 0; y < std::min(from.size.y, to.size.y); ++y)
        std::copy_n(&from.at(0, y), to.size.x / 2, &to.pixels[std::size_t(y) * to.size.x]);
}

} // namespace

bool needsFonts(const Scene& scene) {
    return hasOverlays(scene) || scene.story();
}

void saveTake(const Path& path, const Take& take, Picture picture, const Picture& compared,
              double dotsPerInch) {
    const FrameRequest& request = take.request;
    const std::optional<PhotoNotes> notes =
        request.slr ? std::optional(PhotoNotes{request.slr->settings, *picture.reading})
                    : std::nullopt;
    if (imageFormatOf(path) == ImageFormat::Exr) {
        copyLeftHalf(compared.linear, picture.linear);
        paintAll(picture.linear, take);
        saveImage(path, picture.linear, notes);
        return;
    }
    copyLeftHalf(compared.image, picture.image);
    // It is painted in place, as a poster may take gigabytes.
    QImage image(reinterpret_cast<uchar*>(picture.image.pixels.data()), request.size.x,
                 request.size.y,
                 request.transparent ? QImage::Format_ARGB32 : QImage::Format_RGB32);
    paintAll(image, take);
    if (const auto perMetre = int(std::lround(dotsPerInch / 0.0254)); perMetre > 0) {
        image.setDotsPerMeterX(perMetre);
        image.setDotsPerMeterY(perMetre);
    }
    saveImage(path, image, notes);
}

} // namespace lucida
