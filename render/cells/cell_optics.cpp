#include "render/cells/cell_optics.h"

#include "core/cells/volume/pre_integration.h"

#include <epoxy/gl.h>

#include <bit>
#include <cmath>

namespace lucida {

struct GpuPreIntegration {
    static constexpr std::size_t mostIdle = 1;
    static std::size_t bytes() {
        return sizeof(float) * PreIntegration::rows * PreIntegration::columns;
    }

    gl::Texture texture;
};

GpuRamp::GpuRamp(const TransferFunction& function, Range values, Range followed)
    : ramp(function, followed) {
    std::vector<glm::uvec4> packed;
    const auto add = [&](double fraction, const Vec4& material) {
        const glm::uvec3 color(glm::clamp(Vec3(material), 0.0, 1.0) * 65535.0 + 0.5);
        packed.emplace_back(std::bit_cast<std::uint32_t>(float(fraction)),
                            std::bit_cast<std::uint32_t>(float(material.w)),
                            color.x | color.y << 16U, color.z | packed.size() << 16U);
    };
    constexpr double beyondAll = 1e37;
    add(-beyondAll, ramp.knots.front().material);
    for (const auto& [value, material] : ramp.knots)
        add(values.fractionOf(value), material);
    add(beyondAll, ramp.knots.back().material);
    packed.push_back(packed[0]);
    for (std::size_t last = 0, part = 0; part <= 256; ++part) {
        while (std::bit_cast<float>(packed[last + 1].x) <= float(part) / 256)
            ++last;
        packed.push_back(packed[last]);
    }
    knots = {"material ramp", GL_RGBA32I, std::as_bytes(std::span(packed))};
}

CellOptics::CellOptics(Gpu& gpu, Settings given) : settings(std::move(given)) {
    // Points that are added to curved cells, and steps that were not surveyed, may pass the range.
    const Range followed{settings.values.at(-1), settings.values.at(2)};
    ramp_ = gpu.resources().get<GpuRamp>(
        gpu.self(), std::pair(settings.function, settings.values),
        [&] { return std::make_shared<GpuRamp>(settings.function, settings.values, followed); });
    places_ = gpu.resources().get<GpuPreIntegration>(gpu.self(), 0, [] {
        const std::vector<float> table = PreIntegration::table();
        return std::make_shared<GpuPreIntegration>(
            GpuPreIntegration{{"pre-integration", GL_R32F, std::as_bytes(std::span(table))}});
    });
    if (settings.perCell || settings.integration != Integration::Exact)
        table_ = GpuTransferTable::get(gpu, gpu.self(), settings.function, followed, 1);
}

bool CellOptics::shows(const glm::vec4& fractions) const {
    const auto [least, greatest] =
        std::minmax({fractions.x, fractions.y, fractions.z, fractions.w});

    return !std::isnan(fractions.x + fractions.y + fractions.z + fractions.w) &&
           ramp_->ramp.shows(settings.values.at(least), settings.values.at(greatest));
}

std::vector<std::string> CellOptics::definesFor(Integration integration, bool perCell) {
    std::vector<std::string> all{"INTEGRATION " + std::to_string(int(integration))};
    if (perCell)
        all.emplace_back("CELL_VALUES");
    return all;
}

gl::Program& CellOptics::use(Gpu& gpu, ShaderRecipe recipe, const RayCompany& company) const {
    recipe.defines = defines();
    recipe.define("BEFORE_OPAQUE", company.opaqueDepths);
    recipe.define("LAYERS", company.lists);
    recipe.define("VEIL", company.veiled);
    recipe.define("MEDIUM_CUTS", !settings.cuts.empty());
    gl::Program& program = gpu.use(recipe);
    company.bind(program);
    return program;
}

void CellOptics::bind(gl::Program& program, const Camera& camera) const {
    program.set("knots", ramp_->knots);
    program.set("knotCount", int(ramp_->ramp.knots.size()) + 2);
    program.set("colorPlaces", places_->texture);
    program.set("unitDistance", settings.unitDistance);
    if (table_)
        table_->bind(program, {.slope = settings.values.width(), .intercept = settings.values.low},
                     1);
    bindMediumCuts(program, settings.cuts, camera);
}

} // namespace lucida
