#include "render/cells/cell_walk.h"

#include "core/base/error.h"

#include <epoxy/gl.h>

namespace lucida {
namespace {

template <class Item>
gl::Texture textureOf(const char* label, gl::Enum format, const std::vector<Item>& items) {
    const std::array<Item, 1> nothing{};
    return {label, format,
            std::as_bytes(items.empty() ? std::span<const Item>(nothing) : std::span(items))};
}

struct GpuLinks {
    static constexpr std::size_t mostIdle = 64;
    static constexpr std::size_t mostVariants = 2;

    GpuLinks(Gpu& gpu, TetMesh mesh)
        : count(mesh.corners.size()), boundary(std::move(mesh.boundary)) {
        if (std::max(count, boundary.size()) > gpu.device().maxBufferTexels)
            throw Error("it has more tetrahedra than the GPU can hold");
        links = {"tetrahedra", GL_RGBA32I, std::max<std::size_t>(count, 1) * sizeof(glm::uvec4),
                 [&](std::span<std::byte> memory) {
                     mesh.writeLinks({reinterpret_cast<glm::uvec4*>(memory.data()), count});
                 }};
        faces = textureOf("boundary faces", GL_RGBA32I, boundary);
    }

    std::size_t bytes() const {
        return count * sizeof(glm::uvec4) + boundary.size() * sizeof(BoundaryFace);
    }

    std::size_t count;
    std::vector<BoundaryFace> boundary;
    gl::Texture links;
    gl::Texture faces;
};

struct GpuCellValues {
    static constexpr std::size_t mostIdle = 16;
    std::size_t bytes() const { return count * sizeof(float); }

    std::size_t count;
    gl::Texture texture;
};

class CellWalk final : public Medium {
public:
    CellWalk(CellVolumePtr volume, CellOptics optics, Tallies& tallies)
        : volume_(std::move(volume)), optics_(std::move(optics)), tallies_(tallies) {
        bounds = volume_->bounds;
        step = bounds.diagonal();
    }

    bool isLayer() const override { return false; }
    bool drawsAlone() const override { return true; }
    ShaderPart component() const override { return cellWalkComponent(optics_.defines()); }
    std::size_t partCount() const override { return 1; }

    void bind(gl::Program& program, const Pass& pass, std::size_t /*part*/) override {
        prepare(pass);
        optics_.bind(program, volume_->request.camera);
        program.set("links", mesh_->links);
        program.set("boundary", mesh_->faces);
        program.set("points", points_);
        program.set("entries", entries_);
        if (values_)
            program.set("cellValues", values_->texture);
        program.set("entryArea", Vec4(volume_->area.low, volume_->area.size()));
        program.set("lineOffset", Vec2(volume_->lineOffset(pass.pixelOffset)));
        const Range depths = volume_->view.depthsOf(bounds);
        program.set("meshDepths", Vec2(std::max(depths.at(-1e-3), 0.0), depths.at(1.001)));
    }

    void draw(const Pass& pass, const RayCompany& company) override {
        bind(optics_.use(volume_->gpu, cellWalkRecipe(), company), pass, 0);
        constexpr int rows = BoundaryCrossings::stripRows;
        const Int2 low = volume_->area.low;
        for (int strip = 0; strip < std::ssize(columns_); ++strip) {
            if (columns_[strip].y == 0)
                continue;
            if (const PixelRect run =
                    pass.area.within({low + Int2(columns_[strip].x, strip * rows),
                                      low + Int2(columns_[strip].y, (strip + 1) * rows)});
                !run.empty()) {
                gl::scissor(run);
                gl::drawEveryPixel();
            }
        }
    }

private:
    /// Not before it is needed, as it may only be standing by for projection.
    void prepare(const Pass& pass) {
        if (offset_ == pass.pixelOffset)
            return;
        if (!mesh_)
            upload();
        BoundaryCrossings crossings = volume_->crossings(mesh_->boundary, pass.pixelOffset, false);
        if (crossings.words.size() > volume_->gpu.device().maxBufferTexels)
            throw Error("rays enter the cells more often than the GPU can list");
        entries_ = textureOf("entries", GL_R32I, crossings.words);
        columns_ = std::move(crossings.columns);
        if (!std::exchange(offset_, pass.pixelOffset))
            tallies_["cellBytes"] += crossings.words.size() * sizeof(std::uint32_t);
    }

    void upload() {
        const CellVolume& volume = *volume_;
        mesh_ = volume.cached<GpuLinks>(
            [&] { return std::make_shared<GpuLinks>(volume.gpu, TetMesh(volume.parts)); });
        if (optics_.settings.perCell)
            values_ = volume.cached<GpuCellValues>(
                [&] {
                    const std::vector<float> all = valuesOfTetrahedra(volume.parts, volume.values);
                    return std::make_shared<GpuCellValues>(
                        GpuCellValues{all.size(), textureOf("cell values", GL_R32F, all)});
                },
                true);
        points_ = textureOf("points", GL_RGBA32F, volume.seen.points);
        tallies_["walkedTetrahedra"] += mesh_->count;
        tallies_["cellBytes"] += mesh_->bytes() + (values_ ? values_->bytes() : 0) +
                                 volume.seen.points.size() * sizeof(glm::vec4);
    }

    CellVolumePtr volume_;
    CellOptics optics_;
    Tallies& tallies_;
    std::shared_ptr<const GpuLinks> mesh_;
    std::shared_ptr<const GpuCellValues> values_;
    gl::Texture points_;
    std::optional<Vec2> offset_; ///< Of the pass that the entries are for.
    gl::Texture entries_;
    std::vector<Int2> columns_;
};

} // namespace

std::unique_ptr<Medium> makeCellWalk(CellVolumePtr volume, CellOptics optics, Tallies& tallies) {
    return std::make_unique<CellWalk>(std::move(volume), std::move(optics), tallies);
}

ShaderRecipe cellWalkRecipe() {
    return {.fragment = {"cells/raycast.frag"}};
}

ShaderPart cellWalkComponent(std::vector<std::string> defines) {
    return {{"cells/medium.glsl"}, std::move(defines)};
}

} // namespace lucida
