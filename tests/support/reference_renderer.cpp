#include "tests/support/reference_renderer.h"

#include "core/base/color.h"
#include "core/base/parallel.h"
#include "core/light/lighting_properties.h"
#include "core/scene/scene_properties.h"
#include "core/volume/volume.h"
#include "core/volume/volume_properties.h"

#include <algorithm>
#include <numeric>

namespace lucida::test {
namespace {

namespace property = volume_property;

class Reference {
public:
    Reference(const FrameRequest& request, const PlacedNode& placed)
        : request_(request), node_(*placed.node), volume_(static_cast<const Volume&>(*node_.data)),
          voxels_(*volume_.step(node_.fieldIndex(), 0).scalar),
          function_(node_.get(property::transfer)),
          toIndex_(glm::inverse(placed.toWorld * volume_.indexToWorld())) {}

    Vec4 pixel(int x, int y) const {
        const Camera& camera = request_.camera;
        const Vec2 onPlane =
            (Vec2(x + 0.5, request_.size.y - y - 0.5) - Vec2(request_.size) / 2.0) *
            camera.heightAtTarget() / double(request_.size.y);
        const Vec3 aside = camera.axes() * Vec3(onPlane, 0);
        const Vec3 from = camera.parallelHeight ? camera.eye + aside : camera.eye;
        const Vec3 along = glm::normalize(camera.target + aside - from);

        const Vec3 start = transformPoint(toIndex_, from);
        const Vec3 rate = Mat3(toIndex_) * along;
        Range inside{0, infinity};
        for (int i = 0; i < 3; ++i) {
            const double a = -start[i] / rate[i];
            const double b = (volume_.size()[i] - 1 - start[i]) / rate[i];
            inside = {std::max(inside.low, std::min(a, b)), std::min(inside.high, std::max(a, b))};
        }
        if (inside.width() <= 0)
            return Vec4(0);
        const int count = int(inside.width() * glm::length(rate) * 8) + 1;
        std::vector<Vec3> points(count);
        for (int i = 0; i < count; ++i)
            points[i] = start + inside.at((i + 0.5) / count) * rate;
        return integrate(points, inside.width() / count, -along);
    }

private:
    Vec4 integrate(const std::vector<Vec3>& points, double spacing, const Vec3& toEye) const {
        std::vector<double> values(points.size());
        std::ranges::transform(points, values.begin(),
                               [&](auto& p) { return voxels_.interpolated(p); });
        switch (volumeMode(node_)) {
        case VolumeMode::Maximum:
            return projected(std::ranges::max(values));
        case VolumeMode::Minimum:
            return projected(std::ranges::min(values));
        case VolumeMode::Average:
            return projected(std::reduce(values.begin(), values.end()) / double(values.size()));
        case VolumeMode::Isosurface:
            return surface(points, values, toEye);
        case VolumeMode::Composite:
            break;
        }
        Vec4 sum(0);
        for (std::size_t i = 0; i < points.size(); ++i) {
            const double opacity = function_.opacityAt(values[i]);
            const double alpha =
                1 - std::pow(1 - opacity, spacing / node_.get(property::unitDistance));
            if (alpha > 0)
                sum += (1 - sum.w) * alpha * Vec4(lit(values[i], points[i], toEye), 1);
        }
        return sum;
    }

    Vec4 surface(const std::vector<Vec3>& points, const std::vector<double>& values,
                 const Vec3& toEye) const {
        const double level = node_.get(property::isovalue);
        for (std::size_t i = 1; i < points.size(); ++i)
            if ((values[i] >= level) != (values[0] >= level)) {
                const double share = (level - values[i - 1]) / (values[i] - values[i - 1]);
                return {lit(level, glm::mix(points[i - 1], points[i], share), toEye), 1};
            }
        return Vec4(0);
    }

    Vec4 projected(double value) const {
        return Vec4(srgbToLinear(function_.colorAt(value)), 1) * function_.opacityAt(value) /
               function_.peakOpacity();
    }

    Vec3 lit(double value, const Vec3& point, const Vec3& toEye) const {
        const Vec3 color = srgbToLinear(function_.colorAt(value));
        if (!node_.get(property::shading))
            return color;
        Vec3 gradient;
        for (int i = 0; i < 3; ++i)
            gradient[i] =
                voxels_.interpolated(point + Mat3(1)[i]) - voxels_.interpolated(point - Mat3(1)[i]);
        if (gradient == Vec3(0))
            return color * (node_.get(property::ambient) + node_.get(property::diffuse) / 2);
        const Vec3 normal = glm::normalize(glm::transpose(Mat3(toIndex_)) * gradient);
        const double azimuth = glm::radians(request_.scene.root().get(lighting_property::azimuth));
        const double elevation =
            glm::radians(request_.scene.root().get(lighting_property::elevation));
        const Vec3 toLight = request_.camera.axes() * Vec3(std::sin(azimuth) * std::cos(elevation),
                                                           std::sin(elevation),
                                                           std::cos(azimuth) * std::cos(elevation));
        const double highlight =
            std::pow(std::abs(glm::dot(normal, glm::normalize(toLight + toEye))),
                     node_.get(property::shininess));
        return color * (node_.get(property::ambient) +
                        node_.get(property::diffuse) * std::abs(glm::dot(normal, toLight))) +
               node_.get(property::specular) * highlight;
    }

    const FrameRequest& request_;
    const Node& node_;
    const Volume& volume_;
    const Voxels& voxels_;
    const TransferFunction& function_;
    Mat4 toIndex_;
};

} // namespace

LinearImage drawReference(const FrameRequest& request) {
    const Reference reference(request, request.scene.nodes().at(1));
    const Int2 size = request.size;
    LinearImage image{size, std::vector<glm::vec4>(std::size_t(size.x) * size.y)};
    parallelEach(size.x * size.y,
                 [&](int i) { image.pixels[i] = reference.pixel(i % size.x, i / size.x); });
    return image;
}

} // namespace lucida::test
