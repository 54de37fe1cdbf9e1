// The splines that one field of a model is worked out from, laid out as shaders/iga/elements.glsl
// and lines.glsl describe.
#pragma once

#include "core/iga/field_elements.h"
#include "render/frame/gpu.h"

namespace lucida {

/// What the shaders need to know of a table when they are compiled.
struct ElementForm {
    Int3 degrees{2};
    Quantity::Kind kind = Quantity::Kind::Jacobian;
    bool rational = false;
    bool deformed = false;

    /// Which of an element's splines each is. The shape is 0.
    std::optional<int> solution() const;
    std::optional<int> geometry() const;
    int splineCount() const;
    std::vector<std::string> defines() const;
};

struct ElementTable {
    static constexpr std::size_t mostIdle = 64;

    /// Throws an Error if the device cannot hold it.
    static std::shared_ptr<const ElementTable> get(Gpu& gpu, const FieldElements& elements);

    std::size_t bytes() const { return rows * sizeof(glm::uvec4); }

    ElementForm form;
    gl::Texture texture;
    std::size_t rows;
    std::size_t firstElementRow;
};

} // namespace lucida
