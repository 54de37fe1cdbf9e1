#include "render/iga/drawn_field.h"

#include "core/iga/spline_properties.h"
#include "core/scene/scene_properties.h"

#include <epoxy/gl.h>

namespace lucida {
namespace {

template <class Item>
gl::Texture textureOf(Gpu& gpu, const char* label, gl::Enum format,
                      const std::vector<Item>& items) {
    if (items.size() * ((sizeof(Item) + 15) / 16) > gpu.device().maxBufferTexels)
        throw Error("it has more elements than the GPU can hold");
    return {label, format, std::as_bytes(std::span(items))};
}

} // namespace

DrawnField::DrawnField(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed)
    : gpu_(gpu), node_(*placed.node),
      elements_(splinesOf(node_), node_.fieldIndex(), request.scene.time()),
      ownToWorld_(placed.toWorld * elements_.ownToModel()),
      bounds_(elements_.shape->bounds().transformed(placed.toWorld)),
      table_(ElementTable::get(gpu, elements_)) {}

void DrawnField::addToFaces(ShaderRecipe& recipe, const ElementForm& form) {
    recipe.fragment.insert(recipe.fragment.begin(), "iga/boundary.glsl");
    recipe.define("COLORING");
    std::ranges::move(form.defines(), std::back_inserter(recipe.defines));
}

void DrawnField::bind(gl::Program& program) const {
    const Range values = node_.get(spline_property::transfer).colorRange().nonEmpty();
    const double bands = std::round(node_.get(spline_property::contours)) + 1;
    program.set("patches", table_->texture);
    program.set("elementTable", table_->texture);
    program.set("firstElementRow", int(table_->firstElementRow));
    program.set("valueUnits", Vec2(elements_.valueOrigin, elements_.valueUnit));
    program.set("thinning", elements_.field.material.thinning());
    program.set("contours", Vec3(values.low, bands / values.width(), bands));
    program.set("knotLines", node_.get(spline_property::knotLines) ? 1.0 : 0.0);
}

void DrawnField::bindGrid(gl::Program& program) const {
    bind(program);
    const CellGrid& own = grid()->grid;
    program.set("cellLists", grid()->lists);
    program.set("cellTable", grid()->cells);
    program.set("toGrid", Vec4(-own.origin, 1) * own.cubesPerUnit);
    program.set("gridSize", Vec3(own.cubes.size));
}

const std::vector<SplineCell>& DrawnField::cells() const {
    if (!cells_)
        cells_ = gpu_.resources().get<CachedCells>(elements_.shape, elements_.key(), [&] {
            return std::make_shared<CachedCells>(CachedCells{cellsOf(elements_)});
        });
    return cells_->cells;
}

const std::shared_ptr<const GridTable>& DrawnField::grid() const {
    if (!grid_)
        grid_ =
            gpu_.resources().get<GridTable>(elements_.shape, elements_.key(), [&, &all = cells()] {
                CellGrid made(all);
                const std::vector<std::uint32_t> lists = std::exchange(made.lists, {});
                return std::make_shared<GridTable>(GridTable{
                    std::move(made), textureOf(gpu_, "cell grid", GL_R32UI, lists),
                    textureOf(gpu_, "cells", GL_RGBA32UI, all),
                    lists.size() * sizeof(std::uint32_t) + all.size() * sizeof(SplineCell)});
            });
    return grid_;
}

} // namespace lucida
