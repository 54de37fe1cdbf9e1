#include "render/volume/voxel_layout.h"

#include "render/volume/voxel_packing.h"

#include <epoxy/gl.h>
#include <fmt/core.h>

#include <algorithm>

namespace lucida {
namespace {

std::size_t bytesFor(const Voxels& voxels, VoxelLayout layout) {
    if (layout == VoxelLayout::Packed)
        return packedBytes(voxels.size);
    return voxels.count() * (layout == VoxelLayout::Plain ? voxels.bytesPerVoxel()
                                                          : interleavedTexelBytes(voxels.type));
}

GLenum componentType(VoxelType type) {
    return std::array<GLenum, 3>{GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_FLOAT}[std::size_t(type)];
}

/// Slab by slab, so that neither we nor the driver need a second copy of the whole.
template <class SlabAt>
void upload(const gl::Texture& texture, const Int3& size, GLenum format, GLenum type,
            SlabAt slabAt) {
    const int slices = int(std::max<std::size_t>(1, (1U << 20U) / (std::size_t(size.x) * size.y)));
    for (int z = 0; z < size.z; z += slices) {
        const int count = std::min(slices, size.z - z);
        glTextureSubImage3D(texture.name(), 0, 0, 0, z, size.x, size.y, count, format, type,
                            slabAt(z, count));
    }
}

/// Workaround: llvmpipe filters 8-bit textures in 8-bit arithmetic, which puts terraces on smooth
/// surfaces, unless a wrap mode rules that path out. Within the texture this one is a plain clamp.
void forceFloatFiltering(const gl::Texture& texture) {
    glTextureParameteri(texture.name(), GL_TEXTURE_WRAP_R, GL_MIRROR_CLAMP_TO_EDGE);
}

} // namespace

std::vector<Brick> bricksFor(const Gpu& gpu, const Voxels& voxels) {
    constexpr std::size_t largestTexture = std::size_t(1000) << 20U; // Mesa refuses one past 1 GiB.
    return splitIntoBricks(voxels.size,
                           std::min(gpu.device().max3dTextureSide, gpu.options().longestBrickSide),
                           largestTexture / voxels.bytesPerVoxel());
}

VoxelLayout chooseLayout(const Gpu& gpu, const Voxels& voxels, bool withGradients,
                         std::size_t allowance) {
    const auto fits = [&](VoxelLayout layout) {
        return bytesFor(voxels, layout) <= std::min(allowance, gpu.options().fastLayoutBudget);
    };
    if (gpu.isSoftware() && voxels.type == VoxelType::UInt8 && fits(VoxelLayout::Packed) &&
        bricksFor(gpu, voxels).size() == 1 &&
        packedBytes(voxels.size) / packedTexelBytes <= gpu.device().maxBufferTexels)
        return VoxelLayout::Packed;
    return withGradients && fits(VoxelLayout::Interleaved) && bricksFor(gpu, voxels).size() == 1
               ? VoxelLayout::Interleaved
               : VoxelLayout::Plain;
}

const char* shaderComponent(VoxelLayout layout) {
    return std::array{"volume/layouts/plain.glsl", "volume/layouts/interleaved.glsl",
                      "volume/layouts/packed.glsl"}[std::size_t(layout)];
}

GpuVoxels::GpuVoxels(Gpu& gpu, const Voxels& voxels, VoxelLayout layout)
    : bricks_(bricksFor(gpu, voxels)), size_(voxels.size), bytes_(bytesFor(voxels, layout)) {
    gpu.resources().trim(bytes_);
    if (layout == VoxelLayout::Packed) {
        textures_.emplace_back("packed voxels", GL_RGBA32UI, bytes_,
                               [&](std::span<std::byte> memory) { packVoxels(voxels, memory); });
        gradientUnit_ = 0.5 / Vec3(1U << 8U, 1U << 16U, 1U << 24U);
        return;
    }
    valueUnit_ = std::array{255, 65535, 1}[std::size_t(voxels.type)];
    if (layout == VoxelLayout::Plain)
        uploadPlain(gpu, voxels);
    else
        uploadInterleaved(gpu, voxels);
}

void GpuVoxels::uploadPlain(Gpu& gpu, const Voxels& voxels) {
    gradientUnit_ = Vec3(valueUnit_ / 2);
    for (const Brick& brick : bricks_) {
        const gl::Texture& texture = textures_.emplace_back(
            "voxels", std::array<GLenum, 3>{GL_R8, GL_R16, GL_R32F}[std::size_t(voxels.type)],
            brick.size);
        gpu.check();
        if (voxels.type == VoxelType::UInt8 && gpu.device().software)
            forceFloatFiltering(texture);
        glPixelStorei(GL_UNPACK_ROW_LENGTH, size_.x);
        glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, size_.y);
        upload(texture, brick.size, GL_RED, componentType(voxels.type), [&](int z, int) {
            return voxels.data() +
                   voxelIndex(size_, brick.first + Int3(0, 0, z)) * voxels.bytesPerVoxel();
        });
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
        glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 0);
    }
}

void GpuVoxels::uploadInterleaved(Gpu& gpu, const Voxels& voxels) {
    const bool floats = voxels.type == VoxelType::Float32;
    gradientUnit_ = Vec3(floats ? 0.5 : valueUnit_ * interleavedGradientRange);
    textures_.emplace_back("voxels and gradients", GLenum(floats ? GL_RGBA32F : GL_RGBA16), size_);
    gpu.check();
    std::vector<std::byte> slab;
    upload(textures_[0], size_, GL_RGBA, floats ? GL_FLOAT : GL_UNSIGNED_SHORT,
           [&](int z, int count) {
               interleaveVoxels(voxels, z, count, slab);
               return slab.data();
           });
}

void GpuVoxels::bind(gl::Program& program, std::size_t brick) const {
    program.set("voxels", textures_[brick]);
    program.set("lastVoxel", Vec3(size_ - 1));
    program.set("brickFirst", Vec3(bricks_[brick].first));
    program.set("brickSize", Vec3(bricks_[brick].size));
    program.set("partLow", bricks_[brick].owned.low);
    program.set("partHigh", bricks_[brick].owned.high);
    program.set("tileCounts", Vec3(packedTileCounts(size_)));
}

} // namespace lucida
