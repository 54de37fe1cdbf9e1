#include "render/frame/media.h"

#include <fmt/format.h>

#include <algorithm>

namespace lucida {
namespace {

constexpr double farAway = 1e30; // As in shaders/common/view.glsl.
/// Keeps a draw within a software driver's limit on loops, and a GPU's watchdog.
constexpr double samplesPerDraw = 8192;

bool overlap(const Box& a, const Box& b) {
    return glm::all(glm::lessThan(a.low, b.high)) && glm::all(glm::lessThan(b.low, a.high));
}

std::array<Box, 2> halves(const Box& box, int axis, double at) {
    std::array both{box, box};
    both[0].high[axis] = both[1].low[axis] = at;
    return both;
}

} // namespace

MediaPlan::MediaPlan(const std::vector<std::unique_ptr<Medium>>& media, const Projection& view,
                     bool withSurfaces, std::vector<std::string>& notices) {
    std::vector<Member> members;
    bool meet = false;
    for (const auto& medium : media) {
        const PixelRect rect = view.rectOf(medium->bounds);
        const Range depths = view.depthsOf(medium->bounds);
        const Box extent{{rect.low, depths.low}, {rect.high, depths.high}};
        meet = meet || !medium->drawsAlone() || (withSurfaces && !medium->drawsAmongSurfaces()) ||
               std::ranges::any_of(
                   members, [&](const Member& other) { return overlap(extent, other.extent); });
        if (!rect.empty())
            members.push_back({medium.get(), extent});
    }
    std::ranges::sort(members, {}, [](const Member& member) { return member.extent.low.z; });
    Cell whole{{Vec3(0), {view.size, farAway}}, {}};
    for (const Member& member : members)
        if (!meet)
            apart_.push_back(member.medium);
        else if (member.medium->isLayer())
            layers_.push_back(member.medium);
        else
            whole.members.push_back(member);
    // In one order from every side, or an orbit would keep asking for new shaders.
    std::ranges::sort(whole.members, {},
                      [](const Member& member) { return member.medium->component(); });
    if (!whole.members.empty())
        divide(whole, notices);
    else if (withSurfaces && !apart_.empty())
        cells_.push_back(whole); // For the surfaces alone, after those.
}

void MediaPlan::divide(Cell cell, std::vector<std::string>& notices) {
    std::erase_if(cell.members,
                  [&](const Member& member) { return !overlap(member.extent, cell.extent); });
    const auto countIn = [&](const Box& box) {
        return std::size_t(std::ranges::count_if(
            cell.members, [&](const Member& member) { return overlap(member.extent, box); }));
    };
    std::optional<std::array<Box, 2>> best;
    std::size_t fewest = 2 * cell.members.size();
    double samples = 0;
    Range filled{infinity, -infinity};
    for (const auto& [medium, extent] : cell.members) {
        const Range depths{std::max(extent.low.z, cell.extent.low.z),
                           std::min(extent.high.z, cell.extent.high.z)};
        samples += medium->turnsPerSample * medium->bounds.diagonal() / medium->step *
                   depths.width() / (extent.high.z - extent.low.z);
        filled = filled.united(depths);
        for (int face = 0; face < 6 && cell.members.size() > mostAtOnce; ++face) {
            const int axis = face / 2;
            const double at = (face % 2 ? extent.high : extent.low)[axis];
            const std::array<Box, 2> both = halves(cell.extent, axis, at);
            if (const std::size_t total = countIn(both[0]) + countIn(both[1]);
                at > cell.extent.low[axis] && at < cell.extent.high[axis] && total < fewest) {
                fewest = total;
                best = both;
            }
        }
    }
    if (!best && samples > samplesPerDraw)
        best = halves(cell.extent, 2, filled.at(0.5));
    if (best) {
        for (const Box& half : *best)
            divide({half, cell.members}, notices);
        return;
    }
    if (cell.members.size() > mostAtOnce) {
        notices.push_back(fmt::format(
            "More than {0} volumes overlap, and where they do only {0} are drawn", mostAtOnce));
        cell.members.resize(mostAtOnce);
    }
    cells_.push_back(std::move(cell));
}

ShaderRecipe MediaPlan::recipe(std::vector<ShaderPart> parts, bool beforeOpaque, bool withLists,
                               bool veiled) {
    ShaderRecipe recipe{.fragment = {"frame/media.frag"}, .parts = std::move(parts)};
    recipe.define("BEFORE_OPAQUE", beforeOpaque);
    recipe.define("LAYERS", withLists);
    recipe.define("VEIL", veiled);
    return recipe;
}

void MediaPlan::appendLayers(const Pass& pass, const RayCompany& company) const {
    for (Medium* layer : layers_)
        layer->draw(pass, company);
}

void MediaPlan::draw(Gpu& gpu, const Pass& pass, const RayCompany& company) const {
    for (Medium* medium : apart_)
        medium->draw(pass, company);
    for (const auto& [extent, members] : cells_) {
        PixelRect filled = company.lists ? pass.area : PixelRect();
        std::vector<ShaderPart> parts;
        std::size_t draws = 1;
        for (const Member& member : members) {
            parts.push_back(member.medium->component());
            draws *= member.medium->partCount();
            filled = filled.united({Int2(member.extent.low), Int2(member.extent.high)});
        }
        const PixelRect area =
            filled.within(pass.area).within({Int2(extent.low), Int2(extent.high)});
        if (area.empty())
            continue;
        gl::Program& program =
            gpu.use(recipe(std::move(parts), company.opaqueDepths, company.lists, company.veiled));
        company.bind(program);
        program.set("slab", Vec2(extent.low.z, extent.high.z));

        gl::scissor(area);
        // Counting through the parts like digits keeps every ray's pieces in order.
        for (std::size_t draw = 0; draw < draws; ++draw) {
            for (std::size_t i = 0, rest = draw; i < members.size();
                 rest /= members[i++].medium->partCount()) {
                program.address(i);
                members[i].medium->bind(program, pass, rest % members[i].medium->partCount());
            }
            program.address(std::nullopt);
            gl::drawEveryPixel();
        }
    }
}

} // namespace lucida
