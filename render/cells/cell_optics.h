// How a volume of cells absorbs and glows, as shaders/cells/integration.glsl takes it.
#pragma once

#include "core/cells/method_properties.h"
#include "core/transfer/material_ramp.h"
#include "render/frame/gpu.h"
#include "render/frame/medium.h"
#include "render/volume/classification.h"

namespace lucida {

struct GpuRamp {
    static constexpr std::size_t mostIdle = 8;

    /// Knots are at fractions of `values`, and follow the function over `followed`.
    GpuRamp(const TransferFunction& function, Range values, Range followed);
    std::size_t bytes() const { return ramp.knots.size() * (sizeof(MaterialRamp::Knot) + 16); }

    MaterialRamp ramp;
    gl::Texture knots;
};

struct GpuPreIntegration;

class CellOptics {
public:
    struct Settings {
        TransferFunction function;
        Range values; ///< Shaders are given fractions of this, which must not be empty.
        double unitDistance = 1;
        Integration integration = Integration::Exact;
        bool perCell = false;
        std::vector<Cut> cuts{};
    };

    CellOptics(Gpu& gpu, Settings given);

    /// Whether any of a tetrahedron with these fractions at its corners can be seen.
    bool shows(const glm::vec4& fractions) const;

    static std::vector<std::string> definesFor(Integration integration, bool perCell);
    std::vector<std::string> defines() const {
        return definesFor(settings.integration, settings.perCell);
    }
    /// Completes a recipe that includes shaders/cells/alone.glsl, and makes it the one in use.
    gl::Program& use(Gpu& gpu, ShaderRecipe recipe, const RayCompany& company) const;
    void bind(gl::Program& program, const Camera& camera) const;

    Settings settings;

private:
    std::shared_ptr<const GpuRamp> ramp_;
    std::shared_ptr<const GpuPreIntegration> places_;
    std::shared_ptr<const GpuTransferTable> table_; ///< Unless the knots are walked.
};

} // namespace lucida
