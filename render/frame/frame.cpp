#include "render/frame/frame.h"

#include "core/base/color.h"
#include "core/base/stopwatch.h"
#include "core/scene/scene_properties.h"

#include <epoxy/gl.h>
#include <fmt/core.h>

#include <algorithm>

namespace lucida {
namespace {

const ShaderRecipe accumulateRecipe{.fragment = {"frame/copy.frag"}};
const ShaderRecipe displayRecipe{.fragment = {"frame/resolve.frag"}, .defines = {"ENCODE_SRGB"}};
const ShaderRecipe linearRecipe{.fragment = {"frame/resolve.frag"}};

/// The R2 sequence (M. Roberts, 2018), which is even after any number of points. It starts at 0.
Vec2 pixelOffset(int pass) {
    constexpr Vec2 stride(0.7548776662466927, 0.5698402909980532);
    return glm::fract(0.5 + stride * double(pass)) - 0.5;
}

std::vector<PlacedNode> backToFront(const FrameRequest& request) {
    std::vector<PlacedNode> nodes = request.scene.nodes();
    std::erase_if(nodes,
                  [](const PlacedNode& placed) { return !placed.visible || !placed.node->data; });
    if (request.slice) // All lie in one plane, and stack in the order of the tree.
        return nodes;
    const Vec3 back = request.camera.axes()[2];
    std::ranges::stable_sort(nodes, {}, [&](const PlacedNode& placed) {
        return glm::dot(back, transformPoint(placed.toWorld, placed.node->data->bounds().centre()));
    });
    return nodes;
}

template <class Pixel>
ImageOf<Pixel> readPixels(const Int2& size, GLenum format, GLenum type) {
    ImageOf<Pixel> image{size, std::vector<Pixel>(std::size_t(size.x) * size.y)};
    glReadPixels(0, 0, size.x, size.y, format, type, image.pixels.data());
    return image;
}

} // namespace

std::size_t memoryBudget(const Scene& scene) {
    return std::size_t(scene.root().get(scene_property::memoryBudget) * (1 << 20));
}

std::vector<ShaderRecipe> Frame::recipes() {
    return {accumulateRecipe, displayRecipe, linearRecipe};
}

void Frame::reserve(gl::Target& target, const char* label, gl::Enum format) {
    // Previews and full pictures alternate, so a target only grows.
    if (glm::any(glm::greaterThan(request_.size, target.size()))) {
        gl::Target larger(label, format, glm::max(request_.size, target.size()));
        gpu_.check();
        target = std::move(larger);
    }
}

void Frame::begin(const FrameRequest& request) {
    const int side = std::min(gpu_.device().maxTextureSide, FrameRequest::maxSide);
    const Int2 size = request.size;
    if (std::max(size.x, size.y) > side || size.x * size.y > FrameRequest::maxPixels)
        throw Error(fmt::format("a picture can have at most {} pixels a side and {} in all", side,
                                FrameRequest::maxPixels));
    release();
    request_ = request;
    gpu_.resources().setBudget(memoryBudget(request.scene));
    for (const PlacedNode& placed : backToFront(request_))
        for (const Technique& technique : techniques())
            if (const auto prepare = request.slice ? technique.prepareSlice : technique.prepare;
                prepare && technique.kind == placed.node->kind)
                if (auto drawable = prepare(gpu_, request_, placed))
                    drawables_.push_back(std::move(drawable));
    gpu_.resources().trim();
    gpu_.check();
}

std::vector<std::string> Frame::notices() const {
    std::vector<std::string> all;
    for (const auto& drawable : drawables_)
        if (!drawable->notice.empty())
            all.push_back(drawable->notice);
    return all;
}

void Frame::release() {
    drawables_.clear();
    request_ = {};
    passesDone_ = nextRow_ = 0;
}

bool Frame::drawBand(double milliseconds) {
    const Stopwatch stopwatch;
    const Int2 size = request_.size;
    constexpr int granule = 16;
    const double affordable =
        milliseconds / (std::max(millisecondsPerPixel_, slowestThisPass_) * size.x);
    const int rows =
        std::min(int(std::clamp(affordable / granule, 1.0, 1e4)) * granule, size.y - nextRow_);

    gl::Target& target = passesDone_ == 0 ? sum_ : latest_;
    reserve(target, "pass", GL_RGBA32F);
    target.bind(size);
    gl::scissor({0, nextRow_}, {size.x, rows});
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    for (const auto& drawable : drawables_)
        drawable->draw({passesDone_, pixelOffset(passesDone_), {nextRow_, nextRow_ + rows}});
    glFinish();
    gpu_.check();

    // A sliver of a band takes mostly fixed costs, which would overstate the cost of a pixel.
    const double pixels = double(size.x) * std::max(rows, std::min(4 * granule, size.y));
    slowestThisPass_ = std::max(slowestThisPass_, stopwatch.milliseconds() / pixels);
    nextRow_ += rows;
    if (nextRow_ < size.y)
        return false;
    if (passesDone_ > 0)
        accumulate();
    millisecondsPerPixel_ = std::max(std::exchange(slowestThisPass_, 0), 1e-9);
    nextRow_ = 0;
    ++passesDone_;
    return true;
}

void Frame::drawPass() {
    constexpr double wellWithinWatchdog = 300;
    while (!drawBand(wellWithinWatchdog)) {
    }
}

void Frame::draw(const FrameRequest& request) {
    begin(request);
    while (!finished())
        drawPass();
}

void Frame::accumulate() {
    sum_.bind(request_.size);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    gpu_.use(accumulateRecipe).set("source", latest_.texture());
    gl::drawEveryPixel();
}

void Frame::resolve(const ShaderRecipe& recipe, const gl::Target& into) {
    into.bind(request_.size);
    glDisable(GL_BLEND);
    gl::Program& program = gpu_.use(recipe);
    program.set("sum", sum_.texture());
    program.set("passWeight", 1.0 / passesDone_);
    program.set("topRow", request_.size.y - 1);
    const Vec3 background = srgbToLinear(request_.scene.root().get(scene_property::background));
    program.set("background", request_.transparent ? Vec4(0) : Vec4(background, 1));
    gl::drawEveryPixel();
}

Image Frame::read() {
    reserve(display_, "display", GL_RGBA8);
    resolve(displayRecipe, display_);
    Image image = readPixels<Bgra>(request_.size, GL_RGBA, GL_UNSIGNED_BYTE);
    gpu_.check();
    return image;
}

LinearImage Frame::readLinear() {
    reserve(latest_, "pass", GL_RGBA32F);
    resolve(linearRecipe, latest_);
    LinearImage image = readPixels<glm::vec4>(request_.size, GL_RGBA, GL_FLOAT);
    gpu_.check();
    return image;
}

} // namespace lucida
