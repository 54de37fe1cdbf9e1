// Lucida's ray caster beside VTK's two, on the same scan, camera, step and transfer functions.
// With a folder as its argument, it also saves the pictures that it compares.
#include "app/commands/image_files.h"
#include "core/base/color.h"
#include "core/base/stopwatch.h"
#include "samples/samples.h"
#include "tests/support/scenes.h"
#include "widgets/views/picture_feed.h"

#include <QCoreApplication>
#include <QThread>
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

using namespace lucida;

namespace {

constexpr int side = 768;
constexpr double ambient = 0; // The fixed-point mapper would leave it out.
constexpr double diffuse = 0.9;
constexpr double specular = 0.1;

/// Linear grey, from the top row.
using Light = std::vector<double>;

class Contender {
public:
    virtual ~Contender() = default;
    /// Draws, and reads the pixels back.
    virtual void draw(const Camera& camera) = 0;
    virtual Light light() = 0;
};

class Ours final : public Contender {
public:
    Ours(const DatasetPtr& head, const TransferFunction& function)
        : scene_(test::sceneOf(head, function,
                               {"volume.step=0.5", "volume.unit-distance=1", "light.azimuth=0",
                                "light.elevation=0", "scene.background=0,0,0",
                                fmt::format("volume.ambient={}", ambient),
                                fmt::format("volume.diffuse={}", diffuse),
                                fmt::format("volume.specular={}", specular)})) {
        thread_.start();
        inThread_.moveToThread(&thread_);
        call([&] { frame_.emplace(gpu_.emplace()); });
    }

    ~Ours() override {
        call([&] {
            frame_.reset();
            gpu_.reset();
        });
        thread_.quit();
        thread_.wait();
    }

    void draw(const Camera& camera) override {
        call([&] {
            frame_->draw({.scene = scene_, .camera = camera, .size = Int2(side), .passes = 1});
            frame_->read();
        });
    }

    Light light() override {
        Light grey;
        call([&] {
            for (const glm::vec4& pixel : frame_->readLinear().pixels)
                grey.push_back(pixel.y);
        });
        return grey;
    }

private:
    /// A thread has either an EGL context or a GLX one, and VTK's is GLX.
    void call(const std::function<void()>& work) {
        QMetaObject::invokeMethod(&inThread_, work, Qt::BlockingQueuedConnection);
    }

    Scene scene_;
    QThread thread_;
    QObject inThread_;
    std::optional<Gpu> gpu_;
    std::optional<Frame> frame_;
};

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
class Vtk final : public Contender {
public:
    Vtk(const DatasetPtr& head, const TransferFunction& function) {
        const vtkNew<Mapper> mapper;
        mapper->AutoAdjustSampleDistancesOff();
        mapper->SetSampleDistance(0.5);
        const vtkNew<vtkVolume> actor;
        actor->SetMapper(mapper);
        describeTo(*actor, static_cast<const Volume&>(*head), function);
        renderer_->AddVolume(actor);
        window_->SetSize(side, side);
        window_->SetMultiSamples(0);
        window_->SetOffScreenRendering(1);
        window_->AddRenderer(renderer_);
    }

    void draw(const Camera& camera) override {
        vtkCamera& lens = *renderer_->GetActiveCamera();
        lens.SetPosition(&camera.eye.x);
        lens.SetFocalPoint(&camera.target.x);
        lens.SetViewUp(&camera.up.x);
        lens.SetViewAngle(camera.fovDegrees);
        renderer_->ResetCameraClippingRange();
        window_->Render();
        window_->GetPixelData(0, 0, side - 1, side - 1, 1, pixels_, 0);
    }

    /// VTK applies no sRGB curve, so its numbers are the light itself.
    Light light() override {
        Light grey(std::size_t(side) * side);
        for (int i = 0; i < side * side; ++i)
            grey[i] =
                pixels_->GetTypedComponent((side - 1 - i / side) * side + i % side, 1) / 255.0;
        return grey;
    }

private:
    vtkNew<vtkRenderer> renderer_;
    vtkNew<vtkRenderWindow> window_;
    vtkNew<vtkUnsignedCharArray> pixels_;
};

/// The mean time of each over a turn about the head, which ends at the front. They take turns at
/// each frame, so that a machine whose speed drifts treats them alike.
std::vector<double> race(const std::vector<Contender*>& contenders, Camera camera) {
    constexpr int frames = 8;
    std::vector<double> means(contenders.size());
    for (int frame = -1; frame < frames; ++frame) {
        for (std::size_t i = 0; i < contenders.size(); ++i) {
            if (frame < 0) { // Uploads, and compiles shaders.
                contenders[i]->draw(camera);
                continue;
            }
            Camera turned = camera;
            turned.orbit(360.0 * (frame + 1) / frames, 0);
            // A quick renderer repeats its frame, or one hiccup of the machine would count for
            // much.
            const Stopwatch stopwatch;
            int repeats = 0;
            for (; stopwatch.milliseconds() < 1500; ++repeats)
                contenders[i]->draw(turned);
            means[i] += stopwatch.milliseconds() / repeats / frames;
        }
    }
    return means;
}

/// In 255ths, over the pixels that either shows anything in.
double meanDifference(const Light& a, const Light& b) {
    double sum = 0;
    int count = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        if (std::max(a[i], b[i]) > 0.004) {
            sum += std::abs(a[i] - b[i]);
            ++count;
        }
    return 255 * sum / count;
}

void save(const Path& path, const Light& light) {
    QImage image(side, side, QImage::Format_Grayscale8);
    for (int i = 0; i < side * side; ++i)
        image.bits()[i] = uchar(std::lround(255 * linearToSrgb(Vec3(std::min(light[i], 1.0))).x));
    saveImage(path, image);
}

} // namespace

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    const DatasetPtr head = loadSampleOrFile({"sample:head"});
    const Vec3 centre = head->bounds().centre();
    const Camera camera{.eye = centre + Vec3(0, -500, 0), .target = centre};
    const std::vector<ColorStop> white{{0, Vec3(1)}};
    fmt::print("Ray casting, {0} x {0}\n{1:8} {2:34} {3:>8} {4:>7} {5:>11}\n", side, "case",
               "renderer", "ms", "ratio", "difference");
    for (const auto& [name, function] :
         {std::pair{"surface", TransferFunction{{{40, 0}, {80, 0.8}, {255, 0.9}}, white}},
          std::pair{"cloud", TransferFunction{{{20, 0}, {255, 0.05}}, white}}}) {
        Ours ours(head, function);
        Vtk<vtkGPUVolumeRayCastMapper> gpu(head, function);
        Vtk<vtkFixedPointVolumeRayCastMapper> fixedPoint(head, function);
        const std::vector<Contender*> contenders{&ours, &gpu, &fixedPoint};
        const std::array names{"Lucida", "vtkGPUVolumeRayCastMapper",
                               "vtkFixedPointVolumeRayCastMapper"};
        const std::vector<double> times = race(contenders, camera);
        for (std::size_t i = 0; i < contenders.size(); ++i) {
            const Light light = contenders[i]->light();
            fmt::print("{:8} {:34} {:8.1f} {:7.1f} {:11.1f}\n", name, names[i], times[i],
                       times[i] / times[0], meanDifference(light, ours.light()));
            if (argc > 1)
                save(Path(argv[1]) / fmt::format("{}-{}.png", name, names[i]), light);
        }
    }
}
