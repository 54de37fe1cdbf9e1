// Stanford PLY: meshes and point clouds. Properties that are not positions, normals, colours or
// texture coordinates become fields.
#include "core/base/color.h"
#include "core/base/text.h"
#include "core/io/meshes/ply_file.h"
#include "core/io/meshes/shape_builder.h"
#include "core/io/meshes/texture_files.h"

#include <algorithm>

namespace lucida {
namespace {

using Per = ShapeBuilder::Per;
using Columns = std::vector<PlyProperty>;

PlyElement takeElement(PlyFile& file, std::string_view name) {
    const auto found = std::ranges::find(file.elements, name, &PlyElement::name);
    return found == file.elements.end() ? PlyElement() : std::move(*found);
}

/// Removes and returns the first of the sets of names, such as "x y z", that the element has in
/// full.
Columns take(PlyElement& element, std::initializer_list<std::string_view> sets,
             bool lists = false) {
    const auto find = [&](std::string_view name) {
        return std::ranges::find_if(element.properties, [&](const PlyProperty& property) {
            return lowerCase(property.name) == name && property.isList == lists;
        });
    };
    Columns columns;
    for (const std::string_view set : sets) {
        const std::vector<std::string_view> names = split(set, " ");
        if (columns.empty() && std::ranges::all_of(names, [&](auto name) {
                return find(name) != element.properties.end();
            }))
            for (const std::string_view name : names) {
                const auto property = find(name);
                columns.push_back(std::move(*property));
                element.properties.erase(property);
            }
    }
    return columns;
}

Vec3 vectorAt(const Columns& columns, std::size_t entry) {
    return {columns[0].values[entry], columns[1].values[entry],
            columns.size() > 2 ? columns[2].values[entry] : 0};
}

void addCells(ShapeBuilder& builder, ShapeBuilder::Cell kind, const Columns& lists) {
    std::vector<std::uint32_t> corners;
    for (std::size_t entry = 0; !lists.empty() && entry + 1 < lists[0].starts.size(); ++entry) {
        for (const double index : lists[0].listAt(entry))
            if (index == -1 && kind == ShapeBuilder::Cell::Strip) // It starts the next strip.
                builder.add(kind, std::exchange(corners, {}));
            else
                corners.push_back(index >= 0 && index < 4e9 ? std::uint32_t(index) : ~0U);
        builder.add(kind, corners);
        corners.clear();
    }
}

void addColorsAndFields(ShapeBuilder& builder, PlyElement& element, Per per) {
    const Columns rgb =
        take(element, {"red green blue", "r g b", "diffuse_red diffuse_green diffuse_blue"});
    Columns alpha = rgb.empty() ? Columns() : take(element, {"alpha", "a", "diffuse_alpha"});
    if (!alpha.empty() && std::ranges::count(alpha[0].values, 0) == std::ssize(alpha[0].values))
        alpha.clear();
    if (!rgb.empty())
        builder.shape.geometry.colors = builder.spread<glm::vec4>(per, [&](std::size_t i) {
            return Vec4(srgbToLinear(glm::clamp(vectorAt(rgb, i) / rgb[0].fullScale, 0.0, 1.0)),
                        alpha.empty() ? 1 : alpha[0].values[i] / alpha[0].fullScale);
        });
    for (const PlyProperty& property : element.properties)
        if (!property.isList)
            builder.addField(property.name, per, 1,
                             [&](std::size_t i, int) { return property.values[i]; });
}

ImportedModel import(const Path& path, const Progress& progress) {
    PlyFile file(readModelFile(path), progress);
    PlyElement vertices = takeElement(file, "vertex");
    PlyElement faces = takeElement(file, "face");
    PlyElement strips = takeElement(file, "tristrips");
    PlyElement edges = takeElement(file, "edge");
    const Columns coordinates = take(vertices, {"x y z", "x y"});
    if (coordinates.empty())
        throw Error("it has no vertices with an x and a y");
    std::vector<Vec3> points(vertices.count);
    for (std::size_t i = 0; i < points.size(); ++i)
        points[i] = vectorAt(coordinates, i);

    const Columns polygons = take(faces, {"vertex_indices", "vertex_index"}, true);
    const Columns cornerUvs = take(faces, {"texcoord"}, true);
    const bool hasFaces = !polygons.empty() && faces.count > 0;
    const bool perCorner = hasFaces && !cornerUvs.empty() &&
                           cornerUvs[0].values.size() == 2 * polygons[0].values.size();
    const bool perFace =
        hasFaces && std::ranges::count(faces.properties, false, &PlyProperty::isList) > 0;
    ShapeBuilder builder(points, perCorner || perFace);
    Geometry& geometry = builder.shape.geometry;
    addCells(builder, ShapeBuilder::Cell::Polygon, polygons);
    if (!hasFaces) {
        addCells(builder, ShapeBuilder::Cell::Strip, take(strips, {"vertex_indices"}, true));
        const Columns ends = take(edges, {"vertex1 vertex2"});
        for (std::size_t i = 0; !ends.empty() && i < edges.count; ++i) {
            const glm::uvec3 line = glm::clamp(vectorAt(ends, i), 0.0, 4e9);
            addPolygon(geometry, std::array{line.x, line.y});
        }
        for (std::uint32_t i = 0;
             geometry.triangles.empty() && geometry.lines.empty() && i < points.size(); ++i)
            geometry.points.push_back(i);
    }

    if (const Columns normals = take(vertices, {"nx ny nz"}); !normals.empty())
        geometry.normals = builder.spread<glm::vec3>(
            Per::Point, [&](std::size_t i) { return vectorAt(normals, i); });
    if (const Columns uvs =
            take(vertices, {"s t", "u v", "texture_u texture_v", "texture_s texture_t"});
        !uvs.empty())
        geometry.uvs = builder.spread<glm::vec2>(
            Per::Point, [&](std::size_t i) { return Vec2(vectorAt(uvs, i)); });
    if (perCorner)
        geometry.uvs = builder.spread<glm::vec2>(Per::Corner, [&](std::size_t i) {
            return Vec2(cornerUvs[0].values[2 * i], cornerUvs[0].values[2 * i + 1]);
        });
    addColorsAndFields(builder, vertices, Per::Point);
    if (perFace)
        addColorsAndFields(builder, faces, Per::Cell);

    ImportedModel model{.root = {.shape = 0}, .up = UpAxis{1, false}};
    constexpr std::string_view textureMark = "texturefile ";
    for (const std::string& comment : file.comments)
        if (lowerCase(comment).starts_with(textureMark) && model.materials.empty()) {
            const std::size_t image = TextureFiles(model, absolute(path).parent_path())
                                          .fromFile(comment.substr(textureMark.size()));
            model.materials.push_back({{.stated = image != 0, .roughness = 0.8}, {image}});
            builder.shape.materials = {0};
        }
    model.shapes.push_back(std::move(builder.shape));
    return model;
}

} // namespace

Reader plyReader() {
    return {.name = "PLY",
            .extensions = {".ply"},
            .recognizes =
                [](std::string_view start) {
                    return start.starts_with("ply\n") || start.starts_with("ply\r");
                },
            .read =
                [](const ReadRequest& request) {
                    return importModel("the PLY reader", request, [&](const Progress& progress) {
                        return import(request.path, progress);
                    });
                },
            .readsVolumes = false};
}

} // namespace lucida
