// `lucida render`: draws with the window's own Frame, on this thread.
#include "app/commands/commands.h"
#include "app/commands/image_files.h"
#include "core/base/color.h"
#include "core/base/stopwatch.h"

#include "app/commands/framing.h"
#include "render/frame/frame.h"
#include "render/lens/shooting.h"
#include "render/surface/snippet.h"
#include "widgets/common/convert.h"
#include "widgets/views/overlays.h"
#include "widgets/views/picture_feed.h"

#include <QGuiApplication>
#include <QLoggingCategory>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace lucida {
namespace {

void checkOptions(const RenderOptions& options) {
    if (options.size.x * options.size.y > FrameRequest::maxPixels)
        throw UsageError("--size allows at most " + std::to_string(FrameRequest::maxPixels) +
                         " pixels");
    if (options.slice && (options.eye || options.up || options.fovDegrees || options.orbit > 1))
        throw UsageError(
            "--slice goes with --target and --ortho, and not with --eye, --up, --fov or --orbit");
    if (options.parallelHeight.value_or(1) <= 0)
        throw UsageError("--ortho takes a height above zero");
    if (!options.output)
        return;
    if (imageFormatOf(*options.output) == ImageFormat::Jpeg && options.transparent)
        throw UsageError("JPEG has no transparency; use .png or .exr");
    if (options.orbit > 1 && !numberedName(*options.output, 0))
        throw UsageError("with --orbit, -o needs a place for the number, such as frame%04d.png");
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

/// Overlays keep their size in a small picture, and their proportions in a large one.
double overlayScale(const FrameRequest& request) {
    return std::max(1.0, std::min(request.size.x, request.size.y) / 768.0);
}

void addOverlays(LinearImage& image, const FrameRequest& request) {
    QImage layer(image.size.x, image.size.y, QImage::Format_ARGB32);
    layer.fill(Qt::transparent);
    paintOverlays(layer, overlayScale(request), request);
    for (int i = 0; i < std::ssize(image.pixels); ++i) {
        const QColor ink = layer.pixelColor(i % image.size.x, i / image.size.x);
        if (ink.alpha() == 0)
            continue;
        glm::vec4& pixel = image.pixels[i];
        const float alpha = ink.alphaF() + pixel.w * (1 - ink.alphaF());
        pixel = {
            glm::mix(glm::vec3(pixel), glm::vec3(srgbToLinear(fromQt(ink))), ink.alphaF() / alpha),
            alpha};
    }
}

/// Returns the milliseconds that drawing and reading back took.
double drawAndSave(Frame& frame, const FrameRequest& request, const std::optional<Path>& path) {
    const Stopwatch stopwatch;
    frame.draw(request);
    const auto notes = [&] {
        return request.slr ? std::optional(PhotoNotes{request.slr->settings, *frame.reading()})
                           : std::nullopt;
    };
    if (path && imageFormatOf(*path) == ImageFormat::Exr) {
        LinearImage image = frame.readLinear();
        const double milliseconds = stopwatch.milliseconds();
        if (hasOverlays(request.scene))
            addOverlays(image, request);
        saveImage(*path, image, notes());
        return milliseconds;
    }
    const Image image = frame.read();
    const double milliseconds = stopwatch.milliseconds();
    if (path) {
        QImage picture = wrapImage(image, request.transparent);
        paintOverlays(picture, overlayScale(request), request);
        saveImage(*path, picture, notes());
    }
    return milliseconds;
}

void warnOfExposure(const PhotoNotes& notes) {
    const double error =
        notes.reading.exposure.errorFor(notes.reading.luminance) - notes.settings.compensation;
    if (notes.settings.mode != ExposureMode::Manual && notes.reading.luminance > 0 &&
        std::abs(error) > 0.2)
        fmt::print(stderr,
                   "lucida: warning: the camera's dials go no further, and the picture is {:.1f} "
                   "stops too {}\n",
                   std::abs(error), error > 0 ? "bright" : "dark");
}

/// Several only if the camera brackets and the pictures can be told apart by number.
std::vector<FrameRequest> seriesFor(Frame& frame, const FrameRequest& request,
                                    const NodePtr& camera, const RenderOptions& options) {
    if (!request.slr || camera->get(camera_property::bracketing) == "off" ||
        !numberedName(options.output.value_or(""), 0))
        return {request};
    FrameRequest metering = request;
    metering.passes = 1;
    frame.draw(metering);
    return bracketed(request, *camera, frame.reading()->exposure.fNumber);
}

} // namespace

void runRender(const SceneOptions& input, const RenderOptions& options) {
    checkOptions(options);
    const Stopwatch loading;
    const Workspace workspace = loadForCommand(input);
    const double loadMilliseconds = loading.milliseconds();
    const Framing framing(workspace, input, options);
    const auto application = hasOverlays(workspace.scene) ? applicationForText() : nullptr;

    Gpu gpu;
    const SnippetConsent consent = consentFor(gpu, workspace.scene, input, options);
    Frame frame(gpu);
    Json stats{{"renderer", gpu.device().name}, {"loadMs", loadMilliseconds}};
    int number = 0;
    for (int i = 0; i < options.orbit; ++i)
        for (const FrameRequest& request :
             seriesFor(frame, framing.requestFor(i, consent), framing.camera(), options)) {
            std::optional<Path> path;
            if (options.output)
                path = numberedName(*options.output, number++).value_or(*options.output);
            const double milliseconds = drawAndSave(frame, request, path);
            Json& report = stats["frames"].emplace_back(
                Json{{"ms", milliseconds}, {"triangles", frame.triangles()}});
            report.update(Json(frame.tallies()));
            if (request.slr) {
                const PhotoNotes notes{request.slr->settings, *frame.reading()};
                report["camera"] = toJson(notes);
                warnOfExposure(notes);
            }
        }
    for (const std::string& notice : frame.notices())
        fmt::print(stderr, "lucida: warning: {}\n", notice);
    if (options.stats)
        writeFileAtomically(*options.stats, formatJson(stats));
}

} // namespace lucida
