#include "render/iga/isosurfaces.h"

#include "core/iga/spline_properties.h"
#include "render/iga/cell_tiles.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {
namespace {

class Isosurfaces final : public Surface {
public:
    Isosurfaces(DrawnFieldPtr field, SurfaceLook shared, const CadLook& colors)
        : field_(std::move(field)), table_(colors.table) {
        look = std::move(shared);
        bounds = field_->bounds();
        lit = colors.lit;
        castsShadows = false;
        opacities = {1, 0};
        for (const double value : field_->node().get(spline_property::isovalues)) {
            levels_.push_back(float(field_->toOwn(value)));
            const TransferTable& table = table_->table;
            const double entry = std::clamp((value - table.origin) / table.spacing, 0.0,
                                            double(table.entries.size() - 1));
            // Either entry may be the one that the shader rounds to.
            for (const double near : {std::floor(entry), std::ceil(entry)})
                opacities = opacities.united(
                    {table.entries[std::size_t(near)].w, table.entries[std::size_t(near)].w});
        }
        std::ranges::sort(levels_);
        levels_.erase(std::unique(levels_.begin(), levels_.end()), levels_.end());
        field_->cells(); // Now, so that any error names the file.
    }

    void draw(SurfacePass& pass) override {
        if (lists_.name() == 0)
            listCells(pass);
        gl::Program* program =
            runs_.empty() ? nullptr : pass.use(isosurfaceRecipe(field_->form()), {opacities});
        if (!program)
            return;
        field_->bind(*program);
        program->set("cellTable", cells_);
        table_->bind(*program);
        program->set("tileLists", lists_);
        program->set("tileGrid", Vec2(1.0 / CellTiles::side, tilesInRow_));
        program->set("viewToOwn", glm::inverse(pass.view.worldToView * field_->ownToWorld()));
        program->set("response", lit ? 0 : 1);
        for (const PixelRect& run : runs_)
            if (const PixelRect area = run.within(pass.area()); !area.empty()) {
                gl::scissor(area);
                gl::drawEveryPixel();
            }
    }

private:
    void listCells(const SurfacePass& pass) {
        std::vector<Vec4> cuts;
        for (const Cut& cut : look.cuts)
            cuts.push_back(cut.plane * field_->ownToWorld());
        CellTiles tiles(field_->cells(), levels_, cuts, pass.view, field_->ownToWorld());
        if (std::max(tiles.rows.size(), tiles.seen.size() * sizeof(SplineCell) /
                                            sizeof(glm::uvec4)) > pass.gpu.device().maxBufferTexels)
            throw Error("its isosurfaces pass through more cells than the GPU can list");
        lists_ = {"cells by tile", GL_RGBA32UI, std::as_bytes(std::span(tiles.rows))};
        if (!tiles.seen.empty())
            cells_ = {"cells in view", GL_RGBA32UI, std::as_bytes(std::span(tiles.seen))};
        runs_ = std::move(tiles.runs);
        tilesInRow_ = tiles.size.x;
    }

    DrawnFieldPtr field_;
    std::shared_ptr<const GpuTransferTable> table_;
    std::vector<float> levels_;
    gl::Texture lists_;
    gl::Texture cells_;
    std::vector<PixelRect> runs_;
    int tilesInRow_ = 0;
};

} // namespace

std::unique_ptr<Surface> makeIsosurfaces(DrawnFieldPtr field, SurfaceLook look,
                                         const CadLook& colors) {
    return std::make_unique<Isosurfaces>(std::move(field), std::move(look), colors);
}

ShaderRecipe isosurfaceRecipe(const ElementForm& form) {
    ShaderRecipe recipe{.fragment = {"iga/isosurfaces.glsl"}, .defines = form.defines()};
    recipe.define("OWN_DEPTH");
    return recipe;
}

} // namespace lucida
