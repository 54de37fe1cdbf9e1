// `lucida render`: draws with the window's own Frame, on this thread.
#include "app/commands/commands.h"
#include "app/commands/image_files.h"
#include "core/base/color.h"
#include "core/base/stopwatch.h"
#include "core/scene/scene_properties.h"
#include "render/frame/frame.h"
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

/// The scene file's camera or one that frames the data, with whatever the flags change.
Camera cameraFor(const Workspace& workspace, const RenderOptions& options) {
    const double aspect = double(options.size.x) / options.size.y;
    const Box bounds = workspace.scene.bounds();
    const bool saved = !workspace.views.empty();
    Camera camera = saved ? workspace.views.front().camera : Camera();
    const auto check = [&] {
        try {
            camera.check();
        } catch (const Error& error) {
            throw UsageError(error.what());
        }
    };
    camera.up = options.up.value_or(camera.up);
    camera.fovDegrees = options.fovDegrees.value_or(camera.fovDegrees);
    check();
    if (!saved) {
        const Camera usual = defaultCamera(bounds, aspect, camera.up);
        camera.eye = usual.eye;
        camera.target = usual.target;
        camera.frame(bounds, aspect);
    }
    if (options.fovDegrees || options.parallelHeight)
        camera.parallelHeight = options.parallelHeight;
    const Vec3 offset = camera.eye - camera.target;
    camera.target = options.target.value_or(camera.target);
    camera.eye = options.eye.value_or(camera.target + offset);
    check();
    return camera;
}

FrameRequest requestFor(const Workspace& workspace, const RenderOptions& options) {
    FrameRequest request{workspace.scene, {}, options.size, options.samples, options.transparent};
    const SlicePlane* saved =
        workspace.views.empty() ? nullptr : findSlicePlane(workspace.views.front().kind);
    request.slice = options.slice || (saved && !options.eye && !options.fovDegrees);
    if (options.slice && options.slice != saved)
        request.camera =
            options.slice->camera(request.scene, double(options.size.x) / options.size.y);
    else
        request.camera =
            request.slice ? workspace.views.front().camera : cameraFor(workspace, options);
    if (!request.slice)
        return request;
    request.camera.parallelHeight =
        options.parallelHeight.value_or(request.camera.heightAtTarget());
    if (options.target) { // It gives the slice its depth as well as its centre.
        request.scene.set(Scene::rootId, scene_property::crosshair, *options.target);
        request.camera.eye += *options.target - request.camera.target;
        request.camera.target = *options.target;
    }
    request.camera = throughCrosshair(request.camera, request.scene);
    return request;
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
    if (path && imageFormatOf(*path) == ImageFormat::Exr) {
        LinearImage image = frame.readLinear();
        const double milliseconds = stopwatch.milliseconds();
        if (hasOverlays(request.scene))
            addOverlays(image, request);
        saveImage(*path, image);
        return milliseconds;
    }
    const Image image = frame.read();
    const double milliseconds = stopwatch.milliseconds();
    if (path) {
        QImage picture = wrapImage(image, request.transparent);
        paintOverlays(picture, overlayScale(request), request);
        saveImage(*path, picture);
    }
    return milliseconds;
}

} // namespace

void runRender(const SceneOptions& input, const RenderOptions& options) {
    checkOptions(options);
    const Stopwatch loading;
    const Workspace workspace = loadForCommand(input);
    const double loadMilliseconds = loading.milliseconds();
    const FrameRequest first = requestFor(workspace, options);
    const auto application = hasOverlays(workspace.scene) ? applicationForText() : nullptr;

    Gpu gpu;
    Frame frame(gpu);
    Json stats{{"renderer", gpu.device().name}, {"loadMs", loadMilliseconds}};
    for (int i = 0; i < options.orbit; ++i) {
        FrameRequest request = first;
        if (i > 0)
            request.camera.orbit(360.0 * i / options.orbit, 0);
        std::optional<Path> path;
        if (options.output)
            path = numberedName(*options.output, i).value_or(*options.output);
        // Volumes are cast per pixel, so a scene of them has no triangles.
        stats["frames"].push_back({{"ms", drawAndSave(frame, request, path)}, {"triangles", 0}});
    }
    for (const std::string& notice : frame.notices())
        fmt::print(stderr, "lucida: warning: {}\n", notice);
    if (options.stats)
        writeFileAtomically(*options.stats, formatJson(stats));
}

} // namespace lucida
