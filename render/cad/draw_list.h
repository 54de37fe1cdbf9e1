// What one view has to draw of some uses of bodies: which grids, where, and which of their faces
// and edges. It is made once for all the passes of a picture.
#pragma once

#include "render/cad/cad_look.h"
#include "render/cad/gpu_grid.h"

namespace lucida {

struct BodyUse {
    std::shared_ptr<const Body> body;
    Mat4 toWorld;
    Vec4 color;     ///< Linear, with opacity: of the faces that have none.
    bool overrules; ///< It is that of all faces.
    std::optional<std::size_t> markedFace;
};

/// As shaders/cad/placement.glsl has it.
struct GpuUse {
    glm::mat3x4 toViewRows;
    glm::vec4 color;
    /// 1 if the colour overrules; the marked face, or -1; how dark edges are; 1 if backs are
    /// hidden.
    glm::vec4 extras;
};

/// Uses that share a grid, and so their draws.
struct Batch {
    std::shared_ptr<const Body> body;
    std::shared_ptr<const GpuGrid> grid;
    bool mirrored = false;
    bool hidesBacks = false;
    int useCount = 0;
    gl::Buffer uses{};
    /// Indices: into the grid's vertices, and then into its ribbons.
    gl::Buffer whole{};
    gl::Buffer trimmed{};
    gl::Buffer ink{};
    gl::Buffer filler{};
};

struct ListOptions {
    bool airtight; ///< Nothing lets the eye into a solid.
    bool forShadow;
    std::uint64_t occasion = 0; ///< As the request has it.
};

/// The nearest first. A shadow takes its grids from `camera` where it can, as one that is coarser
/// or finer than what it falls on would stripe that.
std::vector<Batch> listDraws(Gpu& gpu, const std::vector<BodyUse>& uses, const CadLook& look,
                             const Projection& view, const Projection& camera,
                             const ListOptions& options);

/// Two triangles for each of these segments of ribbons.
void appendSegments(Stretch segments, std::vector<std::uint32_t>& indices);

} // namespace lucida
