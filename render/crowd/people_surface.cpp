#include "render/crowd/people_surface.h"

#include "core/crowd/crowd_properties.h"
#include "render/crowd/impostor_drawing.h"
#include <algorithm>
#include <epoxy/gl.h>

namespace lucida {
namespace {

namespace property = crowd_property;

/// Reading the depths back takes about as long as drawing this many triangles does, for each pixel.
constexpr double trianglesPerPixelRead = 1.0 / 40;
constexpr glm::vec4 outsideColor(0.85, 0.6, 0.08, 1);
constexpr glm::vec4 hiddenColor(0.08, 0.25, 0.9, 1);

std::vector<const Sighting*> nearestFirst(const std::vector<Sighting>& seen) {
    std::vector<std::pair<float, std::uint32_t>> order;
    order.reserve(seen.size());
    for (const Sighting& each : seen)
        order.emplace_back(each.footprint.depth, order.size());
    std::sort(order.begin(), order.end());
    std::vector<const Sighting*> sorted;
    sorted.reserve(seen.size());
    for (const auto& [depth, index] : order)
        sorted.push_back(&seen[index]);
    return sorted;
}

} // namespace

PeopleSurface::PeopleSurface(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                             Drawing& drawing)
    : cast_(request, placed), drawing_(drawing), bodies_(gpu, request, cast_) {
    const std::size_t clip = cast_.crowd.plan().clip;
    selector_ = gpu.resources().get<Selector>(cast_.crowd.character(), clip, [&] {
        return std::make_shared<Selector>(cast_.character(), clip);
    });
    look = SurfaceLook(gpu, request, placed, placed.node->get(property::opacity), drawing.notices);
    bounds = cast_.crowd.bounds().transformed(placed.toWorld);
    opacities = bodies_.coverage().opacities;
    hasSolids = cast_.character().solid;
    airtight_ = hasSolids && !bodies_.coverage().holes && look.cuts.empty() &&
                look.applied(opacities).low >= 1;
    drawsLast = true;
}

PixelRect PeopleSurface::rectIn(const Projection& view) const {
    const double slack = bounds.diagonal() / 50;
    return view.rectOf({bounds.low - slack, bounds.high + slack});
}

double PeopleSurface::pixelErrorFor(const SurfacePass& pass) const {
    // A shadow map is read more than a texel off anyway, and a preview is there to be quick.
    const double factor = pass.output == SurfaceOutput::Shadow ? 2 : 1;
    return cast_.node.get(property::pixelError) * factor * pass.request.coarseness;
}

void PeopleSurface::draw(SurfacePass& pass) {
    if (frozen_) {
        drawFrozen(pass);
        return;
    }
    const bool forCamera =
        pass.output == SurfaceOutput::Opaque || pass.output == SurfaceOutput::Translucent;
    const double share = pass.output != SurfaceOutput::Shadow ? cast_.node.get(property::split) : 0;
    const int split =
        share > 0 ? int(std::lround(pass.request.placeOf({share, 0}).x * pass.view.size.x)) : 0;
    Counts counts;
    // A preview at full detail would take as long as the picture itself, and the line could not be
    // dragged.
    chooseAndDraw(pass, pass.area().within({Int2(0), {split, pass.view.size.y}}),
                  pass.request.coarseness > 1 ? std::min(pixelErrorFor(pass), 0.5) : 0, counts);
    chooseAndDraw(pass, pass.area().within({{split, 0}, pass.view.size}), pixelErrorFor(pass),
                  counts);
    if (forCamera)
        tally(counts);
}

void PeopleSurface::chooseAndDraw(SurfacePass& pass, const PixelRect& area, double pixelError,
                                  Counts& counts) {
    if (area.empty())
        return;
    gl::scissor(area);
    // What is cut away in front of a cap still counts towards it.
    const Vantage viewpoint(cast_, pass.view, area,
                            pass.output == SurfaceOutput::Winding ? std::vector<Cut>() : look.cuts,
                            pixelError);
    const std::vector<Sighting> seen = viewpoint.sightAll();
    const std::vector<const Sighting*> order = nearestFirst(seen);
    counts.inView += seen.size();
    Selector::Options options{cast_.crowd.motion() && cast_.node.get(property::impostors),
                              cast_.paint == Paint::Clusters};
    const bool culls = pass.output == SurfaceOutput::Opaque && pixelError > 0 &&
                       cast_.node.get(property::occlusion);
    std::vector<std::size_t> costs(order.size() + 1); // Of all before each.
    for (std::size_t i = 0; i < order.size() && culls; ++i)
        costs[i + 1] = costs[i] + selector_->trianglesFor(*order[i], options.impostors);

    // The nearest are tested against the rest of the scene and drawn. Those behind them are tested
    // against that, and so on in ever larger waves. Nothing is kept from an earlier frame.
    const auto worthReading = std::size_t(double(area.count()) * trianglesPerPixelRead);
    const bool hasScenery = std::ranges::any_of(drawing_.surfaces, [&](const auto& other) {
        return other.get() != this && other->castsShadows;
    });
    std::optional<DepthPyramid> pyramid;
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
        if (culls && (first > 0 || hasScenery) && costs.back() - costs[first] > worthReading)
            options.pyramid = &pyramid.emplace(pass.view, area);
        const std::size_t budget =
            std::max(3 * costs[first], std::max(costs.back() / 12, 4 * worthReading));
        end = std::ranges::lower_bound(costs, budget + 1) - costs.begin();
        end = end >= order.size() || costs.back() - costs[end] < 2 * worthReading
                  ? order.size()
                  : std::max(end, first + 1);
        std::vector<const Sighting*> wave;
        for (const Sighting* each : std::span(order).subspan(first, end - first)) {
            const bool hidden =
                pyramid && pyramid->hides(each->footprint.rect, each->footprint.depth);
            if (!hidden)
                wave.push_back(each);
            if (!fates_.empty())
                fates_[each->index] = hidden ? Fate::Hidden : Fate::Drawn;
        }
        Selection selection = selector_->select(viewpoint, wave, options);
        drawSelection(pass, selection, counts);
        if (frozen_)
            frozen_->push_back(std::move(selection));
    }
}

void PeopleSurface::drawSelection(SurfacePass& pass, const Selection& selection,
                                  Counts& counts) const {
    counts.meshes += selection.bodies.size();
    counts.impostors += selection.impostors.size();
    counts.clusters += selection.clusters;
    counts.triangles += 2 * selection.impostors.size();
    for (const std::vector<DrawCommand>& commands : selection.commands)
        for (const DrawCommand& command : commands)
            counts.triangles += std::size_t(command.indices / 3) * command.instances;
    counts.calls +=
        bodies_.draw(pass, selection, airtight_) + drawImpostors(pass, cast_, selection);
}

void PeopleSurface::freeze(Gpu& gpu, const FrameRequest& request, const Camera& camera,
                           const Int2& size) {
    Box all = bounds;
    for (const auto& surface : drawing_.surfaces)
        all.extend(surface->bounds);
    const Projection view(camera, size, all);
    const gl::Texture depths("frozen depths", GL_DEPTH_COMPONENT32F, size);
    const gl::Framebuffer target("frozen view", nullptr, &depths);
    target.bind(size);
    glClear(GL_DEPTH_BUFFER_BIT);
    SurfacePass pass(gpu, request, view, SurfaceOutput::Opaque, target);
    const PixelRect whole{Int2(0), size};
    for (const auto& surface : drawing_.surfaces)
        pass.draw(*surface, whole);

    fates_.assign(cast_.people.size(), Fate::Outside);
    frozen_.emplace();
    Counts counts;
    pass.begin(*this, whole);
    chooseAndDraw(pass, whole, cast_.node.get(property::pixelError), counts);
    tally(counts);
}

void PeopleSurface::drawFrozen(SurfacePass& pass) const {
    Counts unreported;
    for (const Selection& selection : *frozen_)
        drawSelection(pass, selection, unreported);
    // Those who were culled have no detail of their own, and so get what suits this view.
    const Vantage viewpoint(cast_, pass.view, pass.area(), {}, std::max(pixelErrorFor(pass), 0.5));
    const std::vector<Sighting> seen = viewpoint.sightAll();
    for (const Fate fate : {Fate::Outside, Fate::Hidden}) {
        std::vector<const Sighting*> culled;
        for (const Sighting& each : seen)
            if (fates_[each.index] == fate)
                culled.push_back(&each);
        Selection selection = selector_->select(viewpoint, culled, {});
        selection.color = fate == Fate::Outside ? outsideColor : hiddenColor;
        drawSelection(pass, selection, unreported);
    }
}

void PeopleSurface::tally(const Counts& counts) {
    if (std::exchange(tallied_, true))
        return;
    // Someone on the line of a split is in both of its parts.
    const std::size_t people = cast_.people.size();
    Tallies& tallies = drawing_.tallies;
    tallies["people"] += people;
    tallies["outOfView"] += people - std::min(counts.inView, people);
    tallies["hidden"] += counts.inView - counts.meshes - counts.impostors;
    tallies["meshes"] += counts.meshes;
    tallies["impostors"] += counts.impostors;
    tallies["clusters"] += counts.clusters;
    tallies["drawCalls"] += counts.calls;
    tallies["crowdTriangles"] += counts.triangles;
    tallies["fullTriangles"] += counts.inView * cast_.character().mesh.triangles.size();
}

} // namespace lucida
