#include "render/stereo/stereo.h"

#include "core/base/parallel.h"
#include "core/scene/output_properties.h"
#include "render/frame/level_table.h"

#include <algorithm>

namespace lucida {
namespace {

namespace property = output_property;

glm::vec4 lightOf(const glm::vec4& pixel) {
    return pixel;
}

glm::vec4 lightOf(Bgra pixel) {
    static const auto table = [] {
        std::array<float, 256> lights{};
        for (std::size_t level = 0; level < lights.size(); ++level)
            lights[level] = float(srgbToLinear(Vec3(double(level) / 255)).x);
        return lights;
    }();
    return {table[pixel.red], table[pixel.green], table[pixel.blue], float(pixel.alpha) / 255};
}

void store(glm::vec4& pixel, const glm::vec4& light) {
    pixel = light;
}

void store(Bgra& pixel, const glm::vec4& light) {
    pixel = plainLevels().encode(light);
}

glm::vec3 premultiplied(const glm::vec4& light) {
    return glm::vec3(light) * light.w;
}

glm::vec4 straight(const glm::vec3& light, float alpha) {
    return {glm::max(light, 0.F) / std::max(alpha, 1e-12F), alpha};
}

/// The least-squares fit to what red and cyan filters pass of an LCD (E. Dubois, 2009), on linear
/// light. Each row is of one channel of the result.
glm::vec4 anaglyph(const glm::vec4& left, const glm::vec4& right) {
    constexpr glm::mat3 ofLeft(0.437, 0.449, 0.164, -0.062, -0.062, -0.024, -0.048, -0.050, -0.017);
    constexpr glm::mat3 ofRight(-0.011, -0.032, -0.007, 0.377, 0.761, 0.009, -0.026, -0.093, 1.234);
    return straight(premultiplied(left) * ofLeft + premultiplied(right) * ofRight,
                    std::max(left.w, right.w));
}

template <class Pixel>
void joinRow(Stereo::Mode mode, const Pixel* first, const Pixel* second, int width, Pixel* row) {
    const int half = (width + 1) / 2;
    if (mode == Stereo::Mode::Anaglyph) {
        for (int x = 0; x < width; ++x)
            store(row[x], anaglyph(lightOf(first[x]), lightOf(second[x])));
    } else if (mode == Stereo::Mode::SideBySide) {
        std::copy_n(second, width - half, std::copy_n(first, half, row));
    } else {
        for (int x = 0; x < width; ++x) {
            const Pixel* eye = x < half ? first : second;
            const int at = 2 * (x % half);
            const glm::vec4 a = lightOf(eye[at]);
            const glm::vec4 b = lightOf(eye[std::min(at + 1, width - 1)]);
            store(row[x], straight((premultiplied(a) + premultiplied(b)) / 2.F, (a.w + b.w) / 2));
        }
    }
}

template <class Pixel>
ImageOf<Pixel> join(const Stereo& stereo, const ImageOf<Pixel>& left, const ImageOf<Pixel>& right) {
    const Int2 size = stereo.size;
    ImageOf<Pixel> image{size, std::vector<Pixel>(std::size_t(size.x) * size.y)};
    parallelEach(size.y, [&](int y) {
        const int from = int(std::int64_t(y) * left.size.y / size.y);
        const Pixel* first = &(stereo.swapped ? right : left).at(0, from);
        const Pixel* second = &(stereo.swapped ? left : right).at(0, from);
        Pixel* row = &image.pixels[std::size_t(y) * size.x];
        if (stereo.mode == Stereo::Mode::Interlaced)
            std::copy_n(y % 2 == 0 ? first : second, size.x, row);
        else
            joinRow(stereo.mode, first, second, size.x, row);
    });
    return image;
}

} // namespace

std::optional<Stereo> Stereo::of(const FrameRequest& request) {
    const Node& root = request.scene.root();
    const std::vector<std::string>& modes = property::stereo.choices;
    const auto index = std::ranges::find(modes, root.get(property::stereo)) - modes.begin();
    if (index == 0 || request.slice || request.silhouette)
        return std::nullopt;
    Stereo stereo{Mode(index), root.get(property::separation), root.get(property::swapped),
                  root.get(property::secondEye) == "warped" && !request.slr &&
                      !request.camera.parallelHeight,
                  request.size};
    if (stereo.mode == Mode::Interlaced) {
        stereo.swapped = stereo.swapped != request.rows.startOdd;
        stereo.size.y = std::max(request.rows.count, request.size.y);
    }
    return stereo;
}

FrameRequest Stereo::requestFor(const FrameRequest& both, Eye eye) const {
    FrameRequest request = both;
    request.scene.set(Scene::rootId, property::stereo, property::stereo.initial);
    if (mode == Mode::SideBySide)
        request.size.x = (both.size.x + 1) / 2;
    Camera& camera = request.camera;
    const double slope = separation * (eye == Eye::Left ? -0.5 : 0.5);
    if (camera.parallelHeight) {
        camera.up = camera.axes()[1];
        camera.orbit(glm::degrees(std::atan(slope)), 0, both.wholeCamera().target);
    } else {
        const Vec2 aside(slope * camera.distance() / camera.heightAtTarget(), 0);
        camera.pan(aside);
        camera.shift -= aside;
    }
    return request;
}

Image Stereo::joined(const Image& left, const Image& right) const {
    return join(*this, left, right);
}

LinearImage Stereo::joined(const LinearImage& left, const LinearImage& right) const {
    return join(*this, left, right);
}

} // namespace lucida
