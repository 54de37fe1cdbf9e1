#include "core/cad/cad_model.h"

#include "core/base/text.h"
#include "core/base/units.h"
#include "core/cad/cad_properties.h"
#include "core/cad/curvature.h"
#include "core/cad/picking.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace lucida {
namespace {

class Assembler {
public:
    Assembler(std::vector<BodyShape> shapes, const std::string& unit, const Progress& progress) {
        double total = 1;
        for (const BodyShape& shape : shapes)
            total += double(shape.faces.size());
        double done = 0;
        for (BodyShape& shape : shapes) {
            const double from = std::exchange(done, done + double(shape.faces.size()));
            bodies_.push_back(std::make_shared<Body>(std::move(shape),
                                                     progress.part(from / total, done / total)));
        }
        fields_ = curvatureFields(bodies_, unit);
    }

    /// `use` has the colours that it inherits.
    std::shared_ptr<CadModel> modelOf(const CadUse& use) const {
        std::vector<Piece> pieces;
        for (CadUse child : use.children) {
            child.color = child.color ? child.color : use.color;
            child.ownColor = use.ownColor ? use.ownColor : child.ownColor;
            const std::string name =
                trimmed(child.name).empty()
                    ? fmt::format("{} {}", child.body ? "Part" : "Assembly", pieces.size() + 1)
                    : decodeText(child.name);
            const DatasetPtr part = modelOf(child);
            if (part->bounds().empty())
                continue;
            pieces.push_back({name, part, child.placement});
            if (child.hidden)
                pieces.back().settings[node_property::visible.key] = "false";
        }
        auto model = std::make_shared<CadModel>(use.body ? bodies_.at(*use.body) : nullptr,
                                                std::move(pieces));
        model->color = use.ownColor ? use.ownColor : use.color;
        model->overrules = use.ownColor.has_value();
        model->fields = fields_;
        return model;
    }

private:
    std::vector<std::shared_ptr<const Body>> bodies_;
    std::vector<Field> fields_;
};

} // namespace

CadModel::CadModel(std::shared_ptr<const Body> body, std::vector<Piece> parts)
    : body_(std::move(body)) {
    pieces = std::move(parts);
    if (body_) {
        counts_ = body_->counts();
        solids_ = body_->isClosed() ? 1 : 0;
    }
    for (const Piece& piece : pieces)
        if (const auto* part = dynamic_cast<const CadModel*>(piece.data.get())) {
            const Body::Counts& more = part->counts_;
            counts_ = {counts_.faces + more.faces, counts_.exactFaces + more.exactFaces,
                       counts_.splineFaces + more.splineFaces, counts_.patches + more.patches};
            parts_ += part->body_ ? std::min<std::size_t>(more.faces, 1) : part->parts_;
            solids_ += part->solids_;
        }
    bounds_ = boundsWithPieces(*this);
}

const NodeKind& CadModel::kind() const {
    return cadKind();
}

void CadModel::describe(Json& report) const {
    report["faces"] = counts_.faces;
    report["exactFaces"] = counts_.exactFaces;
    report["patches"] = counts_.patches;
    report["solids"] = solids_;
    if (parts_ > 0)
        report["parts"] = parts_;
}

std::optional<std::vector<double>> CadModel::probe(const Vec3& point, std::size_t field,
                                                   double /*time*/, bool /*nearest*/) const {
    const auto foot =
        body_ ? nearestPoint(*body_, point, body_->bounds().diagonal() / 1000) : std::nullopt;
    if (!foot)
        return std::nullopt;
    return std::vector{curvaturesAt(body_->faces()[foot->face], foot->place)[int(field)]};
}

std::shared_ptr<CadModel> assemble(CadShapes shapes, const Progress& progress) {
    // The root has no placement of its own, so one that needs it becomes a piece.
    const CadUse top = shapes.root.placement == Mat4(1)
                           ? std::move(shapes.root)
                           : CadUse{.children = {std::move(shapes.root)}};
    std::shared_ptr<CadModel> model =
        Assembler(std::move(shapes.bodies), shapes.unit, progress).modelOf(top);
    if (model->bounds().empty())
        throw Error("it holds no faces or edges" +
                    (shapes.warnings.empty() ? "" : ": " + shapes.warnings[0]));
    if (!std::isnormal(model->bounds().diagonal()))
        throw Error("its coordinates are not finite");
    model->warnings = std::move(shapes.warnings);
    model->unit = findLengthUnit(shapes.unit);
    model->up = UpAxis{2, false};
    return model;
}

} // namespace lucida
