// A tessellation that the GPU has evaluated. It is kept until a view needs another, and all uses of
// a body that need the same level share one.
#pragma once

#include "core/cad/tessellation.h"
#include "render/cad/patch_table.h"

namespace lucida {

struct GpuGrid {
    static constexpr std::size_t mostIdle = 100'000;

    /// One of the whole body, with an error that is a power of two, if that is all that `sight`
    /// needs. Otherwise one of what is in sight.
    static std::shared_ptr<const GpuGrid> get(Gpu& gpu, const std::shared_ptr<const Body>& body,
                                              const Sight& sight, std::uint64_t occasion = 0);
    /// The exponent of that error, or nothing if the body is too near for one.
    static std::optional<int> levelFor(const Body& body, const Sight& sight);
    static ShaderRecipe recipe() { return {.compute = "cad/evaluate.comp"}; }

    GpuGrid(Gpu& gpu, const std::shared_ptr<const Body>& body, Tessellation made);
    std::size_t bytes() const;

    Tessellation plan; ///< Without what is in the buffers.
    std::shared_ptr<const PatchTable> patches;
    gl::Buffer vertices;
    gl::Buffer ribbons;
    gl::Buffer trimRows;
    gl::Texture trims;
};

} // namespace lucida
