#include "core/io/nrrd_writer.h"

#include <fmt/core.h>

#include <bit>

namespace lucida {

void saveNrrd(const Path& path, const Volume& volume, std::size_t field, double time) {
    const int arrays = volume.bodyCentred ? 2 : 1;
    const Int3 size = volume.size() / arrays;
    const Mat4& place = volume.indexToWorld();
    const auto vector = [](const Vec4& v) { return fmt::format("({},{},{})", v.x, v.y, v.z); };
    std::string text = fmt::format(
        "NRRD0004\ntype: float\ndimension: {}\nsizes: {} {} {}{}\n{}\nspace directions: {} {} "
        "{}{}\nspace origin: {}\n"
        "endian: {}\nencoding: raw\n",
        2 + arrays, size.x, size.y, size.z, volume.bodyCentred ? " 2" : "",
        volume.anatomical ? "space: left-posterior-superior" : "space dimension: 3",
        vector(place[0] * double(arrays)), vector(place[1] * double(arrays)),
        vector(place[2] * double(arrays)), volume.bodyCentred ? " none" : "", vector(place[3]),
        std::endian::native == std::endian::little ? "little" : "big");
    if (volume.unit)
        text += fmt::format("space units: \"{0}\" \"{0}\" \"{0}\"\n", *volume.unit);
    text += volume.bodyCentred ? "kinds: space space space list\nlattice:=bcc\n\n" : "\n";

    const Voxels& voxels = *volume.step(field, time).scalar;
    text.reserve(text.size() + voxelCount(size) * sizeof(float) * std::size_t(arrays));
    for (int odd = 0; odd < arrays; ++odd)
        for (Int3 at(0); at.z < size.z; ++at.z)
            for (at.y = 0; at.y < size.y; ++at.y)
                for (at.x = 0; at.x < size.x; ++at.x) {
                    const auto value = float(voxels.at(arrays * at + odd));
                    text.append(reinterpret_cast<const char*>(&value), sizeof value);
                }
    writeFileAtomically(path, text);
}

} // namespace lucida
