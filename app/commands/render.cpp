// `lucida render`: draws with the window's own Frame, on this thread.
#include "app/cluster/launch.h"
#include "app/commands/commands.h"
#include "app/commands/framing.h"
#include "app/commands/render_report.h"
#include "app/commands/terminal_progress.h"
#include "app/export/finishing.h"
#include "app/export/production.h"
#include "app/export/video.h"
#include "core/base/stopwatch.h"
#include "render/frame/frame.h"
#include "render/lens/shooting.h"
#include "render/surface/snippet.h"

#include <QGuiApplication>
#include <QLoggingCategory>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <utility>

namespace lucida {
namespace {

void checkOptions(const RenderOptions& options) {
    if (int(options.film) + int(options.play) + int(options.step.has_value()) +
            int(options.orbit > 1) >
        1)
        throw UsageError("only one of --orbit, --film, --play and --step can be given");
    if ((options.film || options.step) &&
        (options.eye || options.target || options.up || options.fovDegrees ||
         options.parallelHeight || options.camera || options.slice))
        throw UsageError(
            "steps have cameras of their own, so --film and --step take no flag for one");
    if (options.slice && (options.eye || options.up || options.fovDegrees || options.orbit > 1))
        throw UsageError(
            "--slice goes with --target and --ortho, and not with --eye, --up, --fov or --orbit");
    if (options.parallelHeight.value_or(1) <= 0)
        throw UsageError("--ortho takes a height above zero");
    if (options.output)
        checkOutput(*options.output, options.orbit > 1 || options.film || options.play,
                    options.transparent);
}

/// Throws an Error if a snippet that may run does not compile.
SnippetConsent consentFor(Gpu& gpu, const Scene& scene, const SceneOptions& input,
                          const RenderOptions& options) {
    SnippetConsent consent = SnippetConsent::load();
    input.agreeToTypedSnippets(consent);
    for (const std::string& snippet : SnippetConsent().withheld(scene)) {
        if (options.trustsSnippets)
            consent.agree(snippet);
        if (!consent.allows(snippet))
            fmt::print(stderr, "lucida: note: read the scene's opacity.snippet, and run it with "
                               "--trust-snippets\n");
        else if (const std::vector<SnippetProblem> problems = problemsIn(gpu, snippet);
                 !problems.empty())
            throw Error("opacity.snippet, " + problems[0].text());
    }
    return consent;
}

/// Fonts need an application object, and this one needs no display.
std::unique_ptr<QGuiApplication> applicationForText() {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_QPA_PLATFORMTHEME", "");
    // Qt warns of a missing runtime folder, which a picture does not need.
    QLoggingCategory::setFilterRules("default.warning=false");
    static int count = 1;
    static std::string name = "lucida";
    static char* arguments = name.data();
    return std::make_unique<QGuiApplication>(count, &arguments);
}

/// Each turn has several frames if the camera brackets and they can be told apart by number.
Footage footageOfOrbit(const Framing& framing, const SnippetConsent& consent, const Artist& artist,
                       const RenderOptions& options) {
    const bool brackets = framing.camera() && isSlr(*framing.camera()) &&
                          framing.camera()->get(camera_property::bracketing) != "off" &&
                          options.output && !isVideo(*options.output) &&
                          numberedName(*options.output, 0);
    if (!brackets)
        return {options.orbit, [&](int frame) { return Take{framing.requestFor(frame, consent)}; },
                options.rate};
    const auto seriesAt = [&](int turn) {
        const FrameRequest request = framing.requestFor(turn, consent);
        FrameRequest metering = request;
        metering.passes = 1;
        return bracketed(request, *framing.camera(),
                         artist(metering, {}).reading->exposure.fNumber);
    };
    const std::vector<FrameRequest> first = seriesAt(0);
    const auto count = int(first.size());
    // The frames of a turn come one after another, and are metered once.
    return {options.orbit * count,
            [seriesAt, count, turn = 0, series = first](int frame) mutable {
                if (std::exchange(turn, frame / count) != frame / count)
                    series = seriesAt(turn);
                return Take{series.at(frame % count)};
            },
            options.rate};
}

Footage footageOfStory(const FrameRequest& request, const RenderOptions& options) {
    Footage footage =
        options.film
            ? footageOfSteps(request, options.rate)
            : Footage{1, [take = takeOfStep(request, *options.step - 1)](int) { return take; }};
    footage.takeAt = [takeAt = footage.takeAt, samples = options.samples](int frame) {
        Take take = takeAt(frame);
        take.request.passes = samples.value_or(take.request.passes);
        if (take.compared)
            take.compared->passes = samples.value_or(take.compared->passes);
        return take;
    };
    return footage;
}

} // namespace

void runRender(const SceneOptions& input, const RenderOptions& options) {
    checkOptions(options);
    const Stopwatch loading;
    const Workspace workspace = loadForCommand(input);
    const double loadMilliseconds = loading.milliseconds();
    const Framing framing(workspace, input, options);
    const auto application = needsFonts(workspace.scene) ? applicationForText() : nullptr;
    // Only now, since some readers fork, which not every network's driver survives.
    const std::unique_ptr<Team> team = joinTeam();

    if (team->leads() && !options.film && !options.step)
        if (const std::optional<std::string> warning = framing.warning())
            fmt::print(stderr, "lucida: warning: {}\n", *warning);

    Gpu gpu;
    const SnippetConsent consent = consentFor(gpu, workspace.scene, input, options);
    Frame frame(gpu);
    const Artist artist = artistWith(frame);
    RenderReport report;
    Production production{.output = options.output,
                          .resumes = options.resumes,
                          .tileSide = options.tileSide,
                          .dotsPerInch = double(options.dotsPerInch),
                          .observer = std::bind_front(&RenderReport::add, &report)};
    const auto aimLater = [&](const Scene& later) {
        return Framing({later, workspace.views}, input, options).requestFor(0, consent);
    };
    production.footage = blameFile(input.files.front().text(), [&] {
        return options.film || options.step ? footageOfStory({.scene = workspace.scene,
                                                              .size = options.size,
                                                              .transparent = options.transparent,
                                                              .consent = consent},
                                                             options)
               : options.play               ? footageOfTime(workspace.scene, options.rate, aimLater)
                                            : Footage();
    });
    if (!production.footage.takeAt)
        production.footage = footageOfOrbit(framing, consent, artist, options);
    produce(production, artist, *team, team->leads() ? terminalProgress("drawing") : Progress());

    const Json frames = report.gather(*team);
    if (options.stats && team->leads())
        writeFileAtomically(*options.stats, formatJson({{"renderer", gpu.device().name},
                                                        {"loadMs", loadMilliseconds},
                                                        {"frames", frames}}));
    team->leave();
}

} // namespace lucida
