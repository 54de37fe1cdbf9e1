// The colours that tell the people of a crowd apart.

#include "core/base/color.h"
#include "core/crowd/crowd.h"

namespace lucida {

std::array<glm::vec3, tintCount> tintsOf(std::uint32_t id) {
    static const std::array<std::vector<glm::vec3>, tintCount> choices = [] {
        const std::array<std::vector<std::uint32_t>, tintCount> codes{{
            {0xd9a888, 0xecc3a6, 0xe2b494, 0xc48e68, 0xa56f4b, 0x7d5138, 0x5e3c2b},
            {0x4a3324, 0x1f1a18, 0x2c211b, 0x3a2a20, 0x1f1a18, 0x7a5634, 0xa8854f, 0x9b9894},
            {0x3f7fae, 0xb5483c, 0xd8d4c8, 0x34465f, 0x5b7f56, 0xd2a240, 0x7b8089, 0x33363b,
             0x86557f, 0x3f8d88, 0xc9794a, 0x9db7d1, 0x7a3340, 0xc9a9a0},
            {0x35415a, 0x2a2c31, 0x465a7b, 0x9a8a6c, 0x55585e, 0x2d364b, 0x4f5340},
            {0x5a3d2a, 0x2a2a2d, 0xd6d4cf, 0x3c3f47, 0x82603f},
        }};
        std::array<std::vector<glm::vec3>, tintCount> linear;
        for (std::size_t part = 0; part < tintCount; ++part)
            for (const std::uint32_t code : codes[part])
                linear[part].emplace_back(
                    srgbToLinear(Vec3(code >> 16U, code >> 8U & 255U, code & 255U) / 255.0));
        return linear;
    }();
    // The first person, who is the one that is seen alone, has the first of each.
    std::array<glm::vec3, tintCount> tints{};
    for (std::uint32_t part = 0; part < tintCount; ++part)
        tints[part] =
            choices[part]
                   [id == 0 ? 0
                            : std::size_t(randomOf(id, 9 + part) * float(choices[part].size()))];
    return tints;
}

} // namespace lucida
