// Draws the media of a frame along the same rays as each other and as the translucent surfaces.
#pragma once

#include "render/frame/medium.h"

namespace lucida {

class MediaPlan {
public:
    /// That one shader samples together. Each takes up to six textures, of the 32 that devices
    /// have.
    static constexpr std::size_t mostAtOnce = 4;

    MediaPlan() = default;
    /// `withSurfaces` says whether any translucent surface may lie among them.
    MediaPlan(const std::vector<std::unique_ptr<Medium>>& media, const Projection& view,
              bool withSurfaces, std::vector<std::string>& notices);

    /// How many fragments it appends to the list of a pixel, at most.
    std::size_t layerCount() const { return layers_.size(); }
    void appendLayers(const Pass& pass, const RayCompany& company) const;

    /// Whether `draw` blends the lists' fragments itself. They must then be shaded FOR_MEDIA first.
    bool walksLists() const { return !cells_.empty(); }
    /// From the front, for a target that blends each draw under the last.
    void draw(Gpu& gpu, const Pass& pass, const RayCompany& company) const;

    /// The shader for these components.
    static ShaderRecipe recipe(std::vector<ShaderPart> parts, bool beforeOpaque, bool withLists,
                               bool veiled);

private:
    /// Extents are in pixels and depths.
    struct Member {
        Medium* medium;
        Box extent;
    };
    struct Cell {
        Box extent;
        std::vector<Member> members;
    };

    /// Appends pieces of the cell that one draw can take, from the front.
    void divide(Cell cell, std::vector<std::string>& notices);

    /// From the front, if each can be drawn by itself.
    std::vector<Medium*> apart_;
    std::vector<Medium*> layers_;
    std::vector<Cell> cells_;
};

} // namespace lucida
