// A transfer function's colours as an image, for legends, swatches and the editor.
#pragma once

#include "core/transfer/transfer_function.h"
#include "widgets/common/convert.h"

#include <QImage>

namespace lucida {

/// One row of `pixels` colours, across `values`.
inline QImage colorRamp(const TransferFunction& function, Range values, int pixels) {
    QImage ramp(std::max(pixels, 1), 1, QImage::Format_RGB32);
    for (int x = 0; x < ramp.width(); ++x)
        ramp.setPixelColor(x, 0, toQt(function.colorAt(values.at((x + 0.5) / ramp.width()))));
    return ramp;
}

} // namespace lucida
