#include "core/mesh/mesh.h"

#include "core/mesh/mesh_properties.h"
#include "core/scene/assembly_limits.h"
#include "core/volume/statistics.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace lucida {

Mesh::Mesh(Geometry geometry, std::vector<Material> materials, std::vector<Piece> parts)
    : geometry_(std::move(geometry)), materials_(std::move(materials)) {
    if (materials_.empty())
        materials_.emplace_back();
    if (const std::size_t dropped = geometry_.dropUnusable(); dropped > 0)
        warnings.push_back(fmt::format(
            "{} of its faces or points are left out, as their coordinates are not finite",
            dropped));
    if (!geometry_.triangles.empty()) {
        shells_ = Topology(geometry_).shells();
        index_.emplace(geometry_);
    }
    pieces = std::move(parts);
    counts_ = {geometry_.triangles.size(), geometry_.positions.size(), geometry_.lines.size(),
               geometry_.points.size(), pieces.size()};
    counts_.closed = std::ranges::count(shells_, ShellKind::Open) == 0;
    for (const Piece& piece : pieces)
        if (const auto* mesh = dynamic_cast<const Mesh*>(piece.data.get())) {
            const Counts& more = mesh->counts_;
            counts_ = {counts_.triangles + more.triangles, counts_.vertices + more.vertices,
                       counts_.lines + more.lines,         counts_.points + more.points,
                       counts_.parts + more.parts,         std::max(counts_.depth, more.depth + 1),
                       counts_.closed && more.closed};
        }
    checkAssembly(counts_.parts, counts_.depth);
    ownBounds_ = geometry_.localBounds().transformed(affine(Mat3(1), geometry_.origin));
    bounds_ = boundsWithPieces(*this);
}

void Mesh::addField(const std::string& name, int components, std::vector<float> values) {
    if (components < 1 || values.size() != geometry_.positions.size() * components)
        throw Error("its array " + name + " does not have a value for each point");
    Field& field = fields.emplace_back(Field{name, components, {}});
    for (int n = 2;
         field.name == Node::noField || std::ranges::count(fields, field.name, &Field::name) > 1;
         ++n)
        field.name = fmt::format("{} {}", name, n);
    values_.push_back(std::move(values));
    std::vector<float> shown(geometry_.positions.size());
    for (std::size_t i = 0; i < shown.size(); ++i)
        shown[i] = valueAt(fields.size() - 1, i);
    field.statistics = measureValues(shown);
}

float Mesh::valueAt(std::size_t field, std::size_t vertex) const {
    const auto count = std::size_t(fields[field].components);
    if (count == 1)
        return values_[field][vertex];
    double square = 0;
    for (const double component : std::span(values_[field]).subspan(vertex * count, count))
        square += component * component;
    return float(std::sqrt(square));
}

std::optional<double> Mesh::pick(const Ray& ray, Range span, bool capped) const {
    const Ray local{ray.origin - geometry_.origin, ray.direction};
    if (const auto crossing =
            index_ ? index_->firstCrossing(local, {span.low, infinity}) : std::nullopt) {
        const bool leaves = glm::dot(geometry_.areaVector(geometry_.triangles[crossing->triangle]),
                                     ray.direction) > 0;
        if (capped && leaves && shells_[crossing->triangle] != ShellKind::Open && span.width() > 0)
            return span.low;
        return crossing->t <= span.high ? std::optional(crossing->t) : std::nullopt;
    }
    // Points and lines have no width, so they are met within a little way. A vast cloud is thinned.
    const double reach = ownBounds_.diagonal() / 200;
    double nearest = infinity;
    const auto offer = [&](const Vec3& point) {
        const double t = glm::dot(point - local.origin, local.direction) /
                         glm::dot(local.direction, local.direction);
        if (span.contains(t) && glm::distance(local.at(t), point) <= reach)
            nearest = std::min(nearest, t);
    };
    constexpr std::size_t mostTried = 200'000;
    for (std::size_t i = 0; i < geometry_.points.size();
         i += 1 + geometry_.points.size() / mostTried)
        offer(geometry_.positions[geometry_.points[i]]);
    for (std::size_t i = 0; i < geometry_.lines.size();
         i += 1 + geometry_.lines.size() / mostTried) {
        const Vec3 from = geometry_.positions[geometry_.lines[i].x];
        const Ray line{from, Vec3(geometry_.positions[geometry_.lines[i].y]) - from};
        offer(line.at(std::clamp(line.nearestTo(local), 0.0, 1.0)));
    }
    return nearest < infinity ? std::optional(nearest) : std::nullopt;
}

const NodeKind& Mesh::kind() const {
    return meshKind();
}

void Mesh::describe(Json& report) const {
    report["triangles"] = counts_.triangles;
    report["vertices"] = counts_.vertices;
    for (const auto& [name, count] :
         {std::pair{"lines", counts_.lines}, {"points", counts_.points}, {"parts", counts_.parts}})
        if (count > 0)
            report[name] = count;
    if (counts_.triangles > 0)
        report["closed"] = counts_.closed;
}

std::optional<std::vector<double>> Mesh::probe(const Vec3& point, std::size_t field,
                                               double /*time*/, bool /*nearest*/) const {
    const auto foot = index_
                          ? index_->nearest(point - geometry_.origin, ownBounds_.diagonal() / 1000)
                          : std::nullopt;
    if (!foot)
        return std::nullopt;
    std::vector<double> values(fields[field].components);
    for (int corner = 0; corner < 3; ++corner)
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] +=
                foot->weights[corner] *
                values_[field][geometry_.triangles[foot->triangle][corner] * values.size() + i];
    return values;
}

} // namespace lucida
