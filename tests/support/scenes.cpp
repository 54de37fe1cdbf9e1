#include "tests/support/scenes.h"

#include "core/scene/node_kinds.h"

namespace lucida::test {

void apply(Scene& scene, const std::vector<std::string>& settings) {
    for (const std::string& setting : settings) {
        const std::size_t sign = setting.find('=');
        const PropertySpec& property = propertyWithKey(setting.substr(0, sign));
        scene.setEverywhere(property, property.parse(setting.substr(sign + 1)));
    }
}

Scene sceneOf(const DatasetPtr& data, const std::vector<std::string>& settings) {
    Scene scene;
    scene.addData({"sample:test"}, data);
    test::apply(scene, settings);
    return scene;
}

Scene sceneOf(const DatasetPtr& data, const TransferFunction& function,
              const std::vector<std::string>& settings) {
    Scene scene = sceneOf(data, settings);
    scene.set(firstNode, *data->kind().transfer, function);
    return scene;
}

DatasetPtr volumeOf(const Int3& size, const Box& box, SampleType type, const Formula& formula) {
    return sampleFormula({.name = "value", .size = size, .box = box, .type = type},
                         [&](const Vec3& point, int) { return formula(point); });
}

DatasetPtr blobs(SampleType type, double peak, const Int3& size) {
    return volumeOf(size, {Vec3(-1), Vec3(1)}, type, [peak](const Vec3& p) {
        const auto ball = [&](const Vec3& centre, double radius) {
            return glm::smoothstep(radius, 0.0, glm::distance(p, centre));
        };
        return peak * std::max({ball({-0.3, 0, 0.1}, 0.65), 0.8 * ball({0.5, -0.3, -0.4}, 0.5),
                                0.6 * ball({0.4, 0.9, 0.6}, 0.6)});
    });
}

FrameRequest requestFor(const Scene& scene, const Int2& size) {
    return {.scene = scene,
            .camera = defaultCamera(scene.bounds(), double(size.x) / size.y, upOf(scene)),
            .size = size,
            .passes = 1,
            .transparent = true};
}

Camera parallelFront(double height, double distance) {
    return {.eye = {0, -distance, 0}, .parallelHeight = height};
}

LinearImage draw(Gpu& gpu, const FrameRequest& request) {
    Frame frame(gpu);
    frame.draw(request);
    LinearImage image = frame.readLinear();
    for (glm::vec4& pixel : image.pixels)
        pixel = glm::vec4(glm::vec3(pixel) * pixel.w, pixel.w);
    return image;
}

Difference::Difference(const LinearImage& a, const LinearImage& b) {
    if (a.size != b.size)
        throw std::invalid_argument("the pictures differ in size");
    for (std::size_t i = 0; i < a.pixels.size(); ++i)
        for (int channel = 0; channel < 4; ++channel) {
            const double gap = std::abs(a.pixels[i][channel] - b.pixels[i][channel]);
            greatest = std::isnan(gap) ? infinity : std::max(greatest, gap);
            mean += gap / (4.0 * double(a.pixels.size()));
        }
}

double coverage(const LinearImage& image) {
    double sum = 0;
    for (const glm::vec4& pixel : image.pixels)
        sum += pixel.w;
    return sum / double(image.pixels.size());
}

} // namespace lucida::test
