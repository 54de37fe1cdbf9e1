#include "core/io/cad/step_tessellation.h"

#include "core/base/color.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/cad/cad_import.h"
#include "core/io/cad/occt_parts.h"
#include "core/io/cad/step_records.h"
#include "core/scene/assembly_limits.h"

#include <algorithm>
#include <set>

namespace lucida {
namespace {

Vec3 tripleOf(const StepRecord& list) {
    return {list.number(0), list.number(1), list.number(2)};
}

double millimetresIn(const StepRecord& unit, int depth = 0) {
    if (const StepRecord measure = unit.as("CONVERSION_BASED_UNIT")[1]; measure && depth < 4) {
        const StepRecord value = measure.size() == 2 ? measure : measure.as("MEASURE_WITH_UNIT");
        return value.number(0) * millimetresIn(value[1], depth + 1);
    }
    const std::map<std::string, double> prefixes{{"", 1e3},         {".KILO.", 1e6},
                                                 {".DECI.", 1e2},   {".CENTI.", 10},
                                                 {".MICRO.", 1e-3}, {".NANO.", 1e-6}};
    const auto prefix = prefixes.find(unit.as("SI_UNIT").text(0));
    return prefix == prefixes.end() ? 1 : prefix->second;
}

double unitOf(const StepRecord& representation) {
    for (const StepRecord& unit : representation[2].as("GLOBAL_UNIT_ASSIGNED_CONTEXT")[0].records())
        if (unit.as("LENGTH_UNIT"))
            return millimetresIn(unit);
    return 1;
}

Mat4 frameOf(const StepRecord& placement, double unit) {
    if (!placement)
        return Mat4(1);
    const Vec3 z = placement[2] ? glm::normalize(tripleOf(placement[2][1])) : Vec3(0, 0, 1);
    const Vec3 x = placement[3]        ? tripleOf(placement[3][1])
                   : std::abs(z.x) < 1 ? Vec3(1, 0, 0)
                                       : Vec3(0, 1, 0);
    const Vec3 y = glm::normalize(glm::cross(z, x));
    return affine({glm::cross(y, z), y, z}, tripleOf(placement[1][1]) * unit);
}

/// Styles nest in many ways, and all lead down to a colour and perhaps a transparency.
void readStyle(const StepRecord& style, int depth, std::optional<Vec3>& color, double& opacity) {
    const std::map<std::string, Vec3> named{
        {"red", {1, 0, 0}},     {"green", {0, 1, 0}}, {"blue", {0, 0, 1}}, {"yellow", {1, 1, 0}},
        {"magenta", {1, 0, 1}}, {"cyan", {0, 1, 1}},  {"black", Vec3(0)},  {"white", Vec3(1)}};
    if (style.type() == "COLOUR_RGB")
        color = {style.number(1), style.number(2), style.number(3)};
    else if (const std::string name = lowerCase(style.text(0));
             style.type() == "DRAUGHTING_PRE_DEFINED_COLOUR" && named.contains(name))
        color = named.at(name);
    else if (style.type() == "SURFACE_STYLE_TRANSPARENT")
        opacity = 1 - style.number(0);
    else if (style.type() != "CURVE_STYLE" && depth < 12)
        for (const StepRecord& inner : style.records())
            readStyle(inner, depth + 1, color, opacity);
}

/// Of a triangulated face or surface set, complex or not. ISO 10303-42 gives their parameters.
Facets facetsOf(const StepRecord& face, double unit) {
    const std::size_t indexAt = face.type().ends_with("FACE") ? 5 : 4;
    const StepRecord coordinates = face[1][2];
    const StepRecord index = face[indexAt];
    const auto entry = [](const StepRecord& list, std::size_t i) {
        return std::uint32_t(std::clamp(list.number(i), 0.0, 4e9)) - 1;
    };

    // Faces may share one long list of points, so each takes only those that it uses.
    Facets facets;
    std::map<std::uint32_t, std::uint32_t> taken;
    const auto cornerAt = [&](const StepRecord& list, std::size_t i) {
        const auto [at, isNew] = taken.emplace(entry(list, i), facets.points.size());
        if (isNew) {
            facets.points.push_back(
                unit *
                tripleOf(coordinates[index.size() > 0 ? entry(index, at->first) : at->first]));
            if (const StepRecord normal = face[3][face[3].size() == 1 ? 0 : at->first])
                facets.normals.emplace_back(tripleOf(normal));
        }
        return at->second;
    };
    for (const StepRecord& strip : face[indexAt + 1].records()) // A triangle is a strip of three.
        for (std::size_t i = 2; i < strip.size(); ++i)
            facets.triangles.push_back({cornerAt(strip, i - 2 + i % 2),
                                        cornerAt(strip, i - 1 - i % 2), cornerAt(strip, i)});
    for (const StepRecord& fan : face[indexAt + 2].records())
        for (std::size_t i = 2; i < fan.size(); ++i)
            facets.triangles.push_back({cornerAt(fan, 0), cornerAt(fan, i - 1), cornerAt(fan, i)});
    std::erase_if(facets.triangles,
                  [](const glm::uvec3& t) { return t.x == t.y || t.y == t.z || t.z == t.x; });
    return facets;
}

class TessellationReader {
public:
    TessellationReader(const std::vector<StepRecord>& records, Progress progress)
        : progress_(std::move(progress)) {
        for (const StepRecord& record : records)
            note(record);
    }

    CadShapes read() {
        CadUse& root = shapes_.root;
        for (const StepRecord& product : products_)
            if (!used_.contains(product))
                root.children.push_back(useOf(product, 0));
        std::erase_if(root.children,
                      [](const CadUse& use) { return !use.body && use.children.empty(); });
        if (root.children.size() == 1)
            root = CadUse(root.children[0]);
        shapes_.warnings.emplace_back("it holds only triangles, so its faces are not exact");
        restoreUnit(shapes_, unit_.value_or(1));
        return std::move(shapes_);
    }

private:
    void note(const StepRecord& record) {
        const std::string_view type = record.type();
        if (type == "SHAPE_DEFINITION_REPRESENTATION" &&
            record[0][2].type().starts_with("PRODUCT_DEFINITION")) {
            if (!representations_.contains(record[0][2]))
                products_.push_back(record[0][2]);
            representations_[record[0][2]].push_back(record[1]);
        } else if (type == "SHAPE_REPRESENTATION_RELATIONSHIP") {
            related_[record[2]].push_back(record[3]);
            related_[record[3]].push_back(record[2]);
        } else if (type == "NEXT_ASSEMBLY_USAGE_OCCURRENCE") {
            occurrences_[record[3]].push_back(record);
            used_.insert(record[4]);
        } else if (type == "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION") {
            placements_[record[1][2]] = record[0];
        } else if (type.ends_with("STYLED_ITEM")) {
            std::optional<Vec3> color;
            double opacity = 1;
            readStyle(record[1], 0, color, opacity);
            if (color)
                colors_[record[2]] = Vec4(srgbToLinear(glm::clamp(*color, 0.0, 1.0)), opacity);
        }
    }

    std::optional<Vec4> colorOf(const StepRecord& item) const {
        const auto found = colors_.find(item);
        return found == colors_.end() ? std::nullopt : std::optional(found->second);
    }

    /// Nothing unless the item is tessellated.
    std::optional<std::size_t> bodyOf(const StepRecord& item, double unit) {
        const auto isFace = [](const StepRecord& face) {
            return face.type().find("TRIANGULATED_") != std::string::npos;
        };
        const bool solid = item.type() == "TESSELLATED_SOLID";
        if (!solid && item.type() != "TESSELLATED_SHELL" && !isFace(item))
            return std::nullopt;
        const auto [known, isNew] = bodies_.emplace(item, shapes_.bodies.size());
        if (isNew) {
            progress_.report(0);
            unit_ = unit_.value_or(unit);
            shapes_.bodies.push_back({.closed = solid});
            for (const StepRecord& face : isFace(item) ? std::vector{item} : item[1].records())
                if (isFace(face))
                    shapes_.bodies.back().addFacets(facetsOf(face, unit), colorOf(face));
        }
        return known->second;
    }

    Mat4 placementOf(const StepRecord& occurrence) {
        const StepRecord relation = placements_[occurrence].as("REPRESENTATION_RELATIONSHIP");
        const StepRecord items =
            placements_[occurrence].as("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION")[0].as(
                "ITEM_DEFINED_TRANSFORMATION");
        const Mat4 motion = frameOf(items[3], unitOf(relation[3])) *
                            glm::inverse(frameOf(items[2], unitOf(relation[2])));
        // Some writers name the assembly first, and not the part.
        const std::vector<StepRecord>& outer = representations_[occurrence[3]];
        return std::set(outer.begin(), outer.end()).contains(relation[2]) ? glm::inverse(motion)
                                                                          : motion;
    }

    CadUse useOf(const StepRecord& product, int depth) {
        checkAssembly(++uses_, depth + 1);
        CadUse use;
        std::vector<StepRecord> all = representations_[product];
        std::set<StepRecord> seen(all.begin(), all.end());
        for (std::size_t i = 0; i < all.size(); ++i) {
            for (const StepRecord& other : related_[all[i]])
                if (seen.insert(other).second)
                    all.push_back(other);
            for (const StepRecord& item : all[i][1].records())
                if (const auto body =
                        seen.insert(item).second ? bodyOf(item, unitOf(all[i])) : std::nullopt)
                    use.children.push_back(
                        {.name = item.text(0), .body = body, .color = colorOf(item)});
        }
        if (use.children.size() == 1 && occurrences_[product].empty())
            use = CadUse(use.children[0]);
        for (const StepRecord& occurrence : occurrences_[product]) {
            use.children.push_back(useOf(occurrence[4], depth + 1));
            use.children.back().placement = placementOf(occurrence);
        }
        const StepRecord identity = product[2][2];
        use.name = identity.text(trimmed(identity.text(1)).empty() ? 0 : 1);
        return use;
    }

    Progress progress_;
    CadShapes shapes_;
    std::optional<double> unit_;
    std::size_t uses_ = 0;
    std::vector<StepRecord> products_;
    std::set<StepRecord> used_;
    std::map<StepRecord, std::vector<StepRecord>> representations_;
    std::map<StepRecord, std::vector<StepRecord>> related_;
    std::map<StepRecord, std::vector<StepRecord>> occurrences_;
    std::map<StepRecord, StepRecord> placements_;
    std::map<StepRecord, Vec4> colors_;
    std::map<StepRecord, std::size_t> bodies_;
};

} // namespace

CadShapes readTessellatedStep(std::string text, const Progress& progress) {
    return TessellationReader(parseStep(std::move(text), progress.part(0, 0.6)),
                              progress.part(0.8, 1))
        .read();
}

} // namespace lucida
