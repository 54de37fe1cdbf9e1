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

VoxelLayout chooseLayout(const Gpu& gpu, const Voxels& voxels, bool withGradients) {
    const auto fits = [&](VoxelLayout layout) {
        return bytesFor(voxels, layout) <= gpu.options().fastLayoutBudget;
    };
    if (gpu.device().software && !gpu.options().assumeHardware && voxels.type == VoxelType::UInt8 &&
        fits(VoxelLayout::Packed) &&
        packedBytes(voxels.size) / packedTexelBytes <= gpu.device().maxBufferTexels)
        return VoxelLayout::Packed;
    return withGradients && fits(VoxelLayout::Interleaved) ? VoxelLayout::Interleaved
                                                           : VoxelLayout::Plain;
}

const char* shaderComponent(VoxelLayout layout) {
    return std::array{"volume/layouts/plain.glsl", "volume/layouts/interleaved.glsl",
                      "volume/layouts/packed.glsl"}[std::size_t(layout)];
}

GpuVoxels::GpuVoxels(Gpu& gpu, const Voxels& voxels, VoxelLayout layout)
    : size_(voxels.size), bytes_(bytesFor(voxels, layout)) {
    gpu.resources().trim(bytes_);
    if (layout == VoxelLayout::Packed) {
        texture_ = {"packed voxels", GL_RGBA32UI, bytes_,
                    [&](std::span<std::byte> memory) { packVoxels(voxels, memory); }};
        gradientUnit_ = 0.5 / Vec3(1U << 8U, 1U << 16U, 1U << 24U);
        return;
    }

    const int limit = gpu.device().max3dTextureSide;
    if (std::max({size_.x, size_.y, size_.z}) > limit)
        throw Error(fmt::format("this graphics driver cannot hold a volume of more than {} voxels "
                                "a side",
                                limit));
    const bool floats = voxels.type == VoxelType::Float32;
    const bool bytes = voxels.type == VoxelType::UInt8;
    valueUnit_ = floats ? 1 : bytes ? 255 : 65535;
    gradientUnit_ = Vec3(valueUnit_ / 2);
    if (layout == VoxelLayout::Plain) {
        texture_ = {"voxels", GLenum(floats ? GL_R32F : bytes ? GL_R8 : GL_R16), size_};
        gpu.check();
        if (bytes && gpu.device().software)
            forceFloatFiltering(texture_);
        upload(texture_, size_, GL_RED, componentType(voxels.type), [&](int z, int) {
            return voxels.data() + voxelIndex(size_, {0, 0, z}) * voxels.bytesPerVoxel();
        });
    } else {
        texture_ = {"voxels and gradients", GLenum(floats ? GL_RGBA32F : GL_RGBA16), size_};
        gpu.check();
        gradientUnit_ = Vec3(floats ? 0.5 : valueUnit_ * interleavedGradientRange);
        std::vector<std::byte> slab;
        upload(texture_, size_, GL_RGBA, floats ? GL_FLOAT : GL_UNSIGNED_SHORT,
               [&](int z, int count) {
                   interleaveVoxels(voxels, z, count, slab);
                   return slab.data();
               });
    }
}

void GpuVoxels::bind(gl::Program& program) const {
    program.set("voxels", texture_);
    program.set("voxelExtent", 1.0 / Vec3(size_));
    program.set("tileCounts", Vec3(packedTileCounts(size_)));
}

} // namespace lucida
