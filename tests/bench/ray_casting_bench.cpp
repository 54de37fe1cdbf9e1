// Lucida's ray caster beside VTK's two, on the same scan, camera, step and transfer functions.
// With a folder as its argument, it also saves the pictures that it compares.
#include "app/commands/image_files.h"
#include "core/base/color.h"
#include "core/base/stopwatch.h"
#include "samples/samples.h"
#include "tests/support/scenes.h"
#include "widgets/views/picture_feed.h"

#include <fmt/core.h>
#include <vtkCamera.h>
#include <vtkColorTransferFunction.h>
#include <vtkFixedPointVolumeRayCastMapper.h>
#include <vtkGPUVolumeRayCastMapper.h>
#include <vtkImageData.h>
#include <vtkMatrix4x4.h>
#include <vtkPiecewiseFunction.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkUnsignedCharArray.h>
#include <vtkVolume.h>
#include <vtkVolumeProperty.h>

#include <cstring>
#include <future>

using namespace lucida;

namespace {

constexpr int side = 768;
constexpr double ambient = 0.2;
constexpr double diffuse = 0.7;
constexpr double specular = 0.1;

struct Result {
    double milliseconds = 0;
    std::vector<double> light{}; ///< Linear grey, from the top row.
};

/// The median over a turn about the head. The first frame, which uploads, is not counted, and the
/// last is from the front again.
double medianFrame(Camera camera, const std::function<void(const Camera&)>& draw) {
    constexpr int frames = 8;
    draw(camera);
    std::vector<double> times;
    for (int i = 0; i < frames; ++i) {
        camera.orbit(360.0 / frames, 0);
        const Stopwatch stopwatch;
        draw(camera);
        times.push_back(stopwatch.milliseconds());
    }
    std::ranges::sort(times);
    return (times[frames / 2 - 1] + times[frames / 2]) / 2;
}

Result runLucida(const DatasetPtr& head, const TransferFunction& function, const Camera& camera) {
    const Scene scene = test::sceneOf(
        head, function,
        {"volume.step=0.5", "volume.unit-distance=1", "light.azimuth=0", "light.elevation=0",
         "scene.background=0,0,0", fmt::format("volume.ambient={}", ambient),
         fmt::format("volume.diffuse={}", diffuse), fmt::format("volume.specular={}", specular)});
    Gpu gpu;
    Frame frame(gpu);
    Result result{medianFrame(camera, [&](const Camera& now) {
        frame.draw({.scene = scene, .camera = now, .size = Int2(side), .passes = 1});
        frame.read();
    })};
    for (const glm::vec4& pixel : frame.readLinear().pixels)
        result.light.push_back(pixel.y);
    return result;
}

void describeTo(vtkVolume& actor, const Volume& volume, const TransferFunction& function) {
    const vtkNew<vtkImageData> image;
    image->SetDimensions(volume.size().x, volume.size().y, volume.size().z);
    image->AllocateScalars(VTK_UNSIGNED_CHAR, 1);
    std::memcpy(image->GetScalarPointer(), volume.step(0, 0).scalar->data(),
                voxelCount(volume.size()));
    vtkVolumeMapper::SafeDownCast(actor.GetMapper())->SetInputData(image);

    const vtkNew<vtkMatrix4x4> placement;
    placement->DeepCopy(&glm::transpose(volume.indexToWorld())[0][0]);
    actor.SetUserMatrix(placement);

    vtkVolumeProperty& property = *actor.GetProperty();
    const vtkNew<vtkPiecewiseFunction> opacity;
    for (const OpacityPoint& point : function.opacity)
        opacity->AddPoint(point.value, point.opacity);
    const vtkNew<vtkColorTransferFunction> white;
    white->AddRGBSegment(0, 1, 1, 1, 255, 1, 1, 1);
    property.SetScalarOpacity(opacity);
    property.SetColor(white);
    property.SetInterpolationTypeToLinear();
    property.ShadeOn();
    property.SetAmbient(ambient);
    property.SetDiffuse(diffuse);
    property.SetSpecular(specular);
    property.SetSpecularPower(30);
}

template <class Mapper>
Result runVtk(const DatasetPtr& head, const TransferFunction& function, const Camera& camera) {
    const vtkNew<Mapper> mapper;
    mapper->AutoAdjustSampleDistancesOff();
    mapper->SetSampleDistance(0.5);
    const vtkNew<vtkVolume> actor;
    actor->SetMapper(mapper);
    describeTo(*actor, static_cast<const Volume&>(*head), function);
    const vtkNew<vtkRenderer> renderer;
    renderer->AddVolume(actor);
    const vtkNew<vtkRenderWindow> window;
    window->SetSize(side, side);
    window->SetMultiSamples(0);
    window->SetOffScreenRendering(1);
    window->AddRenderer(renderer);

    const vtkNew<vtkUnsignedCharArray> pixels;
    Result result{medianFrame(camera, [&](const Camera& now) {
        vtkCamera& lens = *renderer->GetActiveCamera();
        lens.SetPosition(&now.eye.x);
        lens.SetFocalPoint(&now.target.x);
        lens.SetViewUp(&now.up.x);
        lens.SetViewAngle(now.fovDegrees);
        renderer->ResetCameraClippingRange();
        window->Render();
        window->GetPixelData(0, 0, side - 1, side - 1, 1, pixels, 0);
    })};
    // VTK applies no sRGB curve, so its numbers are the light itself.
    for (int i = 0; i < side * side; ++i)
        result.light.push_back(
            pixels->GetTypedComponent((side - 1 - i / side) * side + i % side, 1) / 255.0);
    return result;
}

/// In 255ths, over the pixels that either shows anything in.
double meanDifference(const Result& a, const Result& b) {
    double sum = 0;
    int count = 0;
    for (std::size_t i = 0; i < a.light.size(); ++i)
        if (std::max(a.light[i], b.light[i]) > 0.004) {
            sum += std::abs(a.light[i] - b.light[i]);
            ++count;
        }
    return 255 * sum / count;
}

void save(const Path& path, const Result& result) {
    QImage image(side, side, QImage::Format_Grayscale8);
    for (int i = 0; i < side * side; ++i)
        image.bits()[i] =
            uchar(std::lround(255 * linearToSrgb(Vec3(std::min(result.light[i], 1.0))).x));
    saveImage(path, image);
}

} // namespace

int main(int argc, char** argv) {
    const DatasetPtr head = loadSampleOrFile({"sample:head"});
    const Vec3 centre = head->bounds().centre();
    const Camera camera{.eye = centre + Vec3(0, -500, 0), .target = centre};
    const std::vector<ColorStop> white{{0, Vec3(1)}};
    fmt::print("Ray casting, {0} x {0}\n{1:8} {2:34} {3:>8} {4:>7} {5:>11}\n", side, "case",
               "renderer", "ms", "ratio", "difference");
    for (const auto& [name, function] :
         {std::pair{"surface", TransferFunction{{{40, 0}, {80, 0.8}, {255, 0.9}}, white}},
          std::pair{"cloud", TransferFunction{{{20, 0}, {255, 0.05}}, white}}}) {
        // A thread has either an EGL context or a GLX one, and VTK's is GLX.
        const Result ours = std::async(std::launch::async, runLucida, head, function, camera).get();
        for (const auto& [renderer, result] :
             {std::pair{"Lucida", ours},
              {"vtkGPUVolumeRayCastMapper",
               runVtk<vtkGPUVolumeRayCastMapper>(head, function, camera)},
              {"vtkFixedPointVolumeRayCastMapper",
               runVtk<vtkFixedPointVolumeRayCastMapper>(head, function, camera)}}) {
            fmt::print("{:8} {:34} {:8.1f} {:7.1f} {:11.1f}\n", name, renderer, result.milliseconds,
                       result.milliseconds / ours.milliseconds, meanDifference(result, ours));
            if (argc > 1)
                save(Path(argv[1]) / fmt::format("{}-{}.png", name, renderer), result);
        }
    }
}
