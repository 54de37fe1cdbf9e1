// The Bézier patches of a body on the GPU, laid out as shaders/cad/patches.glsl describes.
#pragma once

#include "core/cad/body.h"
#include "render/frame/gpu.h"

namespace lucida {

using PatchRows = std::vector<glm::uvec4>;

/// As floats.
glm::uvec4 rowOf(const Vec4& numbers);
void addSpanRows(const Spans& spans, PatchRows& rows);

struct PatchTable {
    static constexpr std::size_t mostIdle = 100'000;

    /// Throws an Error if the device cannot hold it.
    static std::shared_ptr<const PatchTable> get(Gpu& gpu, const std::shared_ptr<const Body>& body);

    std::size_t bytes() const { return rows * sizeof(glm::uvec4); }

    gl::Texture texture;
    std::size_t rows;
};

} // namespace lucida
