#include "samples/sampled_field.h"

#include "core/base/parallel.h"
#include "core/transfer/presets.h"

#include <cmath>

namespace lucida {

DatasetPtr sampleFormula(const SampledField& field,
                         const std::function<double(const Vec3&, int)>& formula,
                         const Progress& progress) {
    const Int3 size = field.size;
    const Vec3 spacing = (field.box.high - field.box.low) / Vec3(size - 1);
    Samples samples{{.type = field.type, .size = {size.x, size.y, size.z}, .steps = field.steps}};
    samples.bytes = Bytes(samples.layout.byteCount());

    const int slices = size.z * field.steps;
    visitSampleType(field.type, [&]<class T>(T) {
        for (int slice = 0; slice < slices; ++slice) {
            progress.report(double(slice) / slices);
            parallelEach(size.y, [&](int y) {
                T* row = &samples.bytes.as<T>()[voxelIndex(size, {0, y, slice})];
                for (int x = 0; x < size.x; ++x) {
                    const Vec3 point = field.box.low + Vec3(x, y, slice % size.z) * spacing;
                    const double value = formula(point, slice / size.z);
                    row[x] = T(std::is_integral_v<T> ? std::round(value) : value);
                }
            });
        }
    });
    auto volume = std::make_shared<Volume>(size, affine(scaling(spacing), field.box.low));
    volume->addField(field.name, std::move(samples));
    volume->unit = field.unit;
    if (const TransferFunction curve{field.opacity}; !field.opacity.empty())
        volume->fields.front().firstLook =
            curve.recolored(builtInColorMap(field.colorMap), curve.opacityRange());
    return volume;
}

} // namespace lucida
