#include "render/volume/voxel_colors.h"

#include "core/base/parallel.h"

#include <epoxy/gl.h>

namespace lucida {

GpuColors::GpuColors(Gpu& gpu, const std::vector<VoxelsPtr>& rgb, Range scale,
                     const std::vector<Brick>& bricks)
    : voxels(rgb[0]->count()) {
    for (const Brick& brick : bricks) {
        const gl::Texture& texture =
            textures.emplace_back("voxel colours", GL_SRGB8_ALPHA8, brick.size);
        gpu.check();
        std::vector<glm::u8vec4> slice(std::size_t(brick.size.x) * brick.size.y);
        for (int z = 0; z < brick.size.z; ++z) {
            parallelEach(brick.size.y, [&](int y) {
                for (int x = 0; x < brick.size.x; ++x)
                    for (int channel = 0; channel < 3; ++channel) {
                        const double share =
                            scale.fractionOf(rgb[channel]->at(brick.first + Int3(x, y, z)));
                        slice[std::size_t(y) * brick.size.x + x][channel] =
                            std::uint8_t(std::lrint(255 * (share > 0 ? std::min(share, 1.0) : 0)));
                    }
            });
            glTextureSubImage3D(texture.name(), 0, 0, 0, z, brick.size.x, brick.size.y, 1, GL_RGBA,
                                GL_UNSIGNED_BYTE, slice.data());
        }
    }
}

} // namespace lucida
