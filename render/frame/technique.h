// How a kind of node is drawn. A technique is a function that readies one node for one frame, as
// surfaces or as media. The frame lights, sorts and joins those of all nodes.
#pragma once

#include "render/frame/medium.h"
#include "render/surface/surface.h"

namespace lucida {

/// A flat picture, such as a slice.
class Sheet {
public:
    virtual ~Sheet() = default;
    /// Writes linear, premultiplied colour. The target is bound, and blends it over what is there.
    virtual void draw() = 0;
    /// Lines go over all the others, which stack in the order of the tree.
    virtual bool isOnTop() const { return false; }
};

/// All that is to be drawn in one frame.
struct Drawing {
    std::vector<std::unique_ptr<Surface>> surfaces;
    std::vector<std::unique_ptr<Medium>> media;
    std::vector<std::unique_ptr<Sheet>> sheets;
    /// They tell the user of any way in which the picture falls short of the scene.
    std::vector<std::string> notices;
    Tallies tallies;
    /// For an SLR: those of the surfaces and media that move, in the order of their tags.
    std::vector<const Mover*> movers;
};

struct Technique {
    const NodeKind* kind = nullptr;
    /// Adds what there is to see of the node. The GPU and the request outlive the drawing.
    void (*prepare)(Gpu&, const FrameRequest&, const PlacedNode&, Drawing&) = nullptr;
    /// In place of that, for a kind whose nodes share draws: all the visible ones at once.
    void (*prepareAll)(Gpu&, const FrameRequest&, const std::vector<PlacedNode>&,
                       Drawing&) = nullptr;
    /// As `prepare`, for a request for a slice, if the kind shows in slices.
    decltype(prepare) prepareSlice = nullptr;
    /// The variants of its shaders, for the tests to validate.
    std::vector<ShaderRecipe> (*recipes)() = nullptr;
};

const std::vector<Technique>& techniques();

/// In bytes, for all the data of a scene.
std::size_t memoryBudget(const Scene& scene);

} // namespace lucida
