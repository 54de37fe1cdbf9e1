// How a kind of node is drawn. A technique is a function that readies one node for one frame.
#pragma once

#include "render/frame/gpu.h"
#include "render/frame/request.h"

namespace lucida {

/// One of the progressive passes that are averaged into a picture, or a band of one.
struct Pass {
    int index = 0;
    Vec2 pixelOffset{0}; ///< From the centre of each pixel, by at most a half.
    Int2 rows{0};        ///< The first, from the bottom, and one past the last.
};

class Drawable {
public:
    virtual ~Drawable() = default;

    /// Writes linear, premultiplied colour to the pass's rows. The target is bound, and blends it
    /// over what is further away.
    virtual void draw(const Pass& pass) = 0;

    /// Tells the user of any way in which the picture falls short of the data.
    std::string notice;
};

struct Technique {
    const NodeKind* kind = nullptr;
    /// May return null if there is nothing to see. The GPU and the request outlive the result.
    std::unique_ptr<Drawable> (*prepare)(Gpu&, const FrameRequest&, const PlacedNode&) = nullptr;
    /// The same for a request for a slice, if the kind shows in slices.
    decltype(prepare) prepareSlice = nullptr;
    /// Every variant of its shaders, for the tests to validate.
    std::vector<ShaderRecipe> (*recipes)() = nullptr;
};

const std::vector<Technique>& techniques();

/// In bytes, for all the data of a scene.
std::size_t memoryBudget(const Scene& scene);

} // namespace lucida
