// Lucida's ray caster beside VTK's two, on the same scan, camera, step and transfer functions.
// With a folder as its argument, it also saves the pictures that it compares.
#include "samples/samples.h"
#include "tests/bench/contest.h"
#include "tests/support/scenes.h"
#include "widgets/views/picture_feed.h"

#include <QCoreApplication>
#include <fmt/core.h>
#include <vtkColorTransferFunction.h>
#include <vtkFixedPointVolumeRayCastMapper.h>
#include <vtkGPUVolumeRayCastMapper.h>
#include <vtkImageData.h>
#include <vtkMatrix4x4.h>
#include <vtkPiecewiseFunction.h>
#include <vtkVolume.h>
#include <vtkVolumeProperty.h>

#include <cstring>

using namespace lucida;
using namespace lucida::test;

namespace {

constexpr int side = 768;
constexpr double ambient = 0; // The fixed-point mapper would leave it out.
constexpr double diffuse = 0.9;
constexpr double specular = 0.1;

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
class VtkVolume final : public VtkContender {
public:
    VtkVolume(const DatasetPtr& head, const TransferFunction& function) : VtkContender(Int2(side)) {
        const vtkNew<Mapper> mapper;
        mapper->AutoAdjustSampleDistancesOff();
        mapper->SetSampleDistance(0.5);
        const vtkNew<vtkVolume> actor;
        actor->SetMapper(mapper);
        describeTo(*actor, static_cast<const Volume&>(*head), function);
        renderer->AddVolume(actor);
    }
};

Scene sceneLike(const DatasetPtr& head, const TransferFunction& function) {
    return sceneOf(
        head, function,
        {"volume.step=0.5", "volume.unit-distance=1", "light.azimuth=0", "light.elevation=0",
         "scene.background=0,0,0", fmt::format("volume.ambient={}", ambient),
         fmt::format("volume.diffuse={}", diffuse), fmt::format("volume.specular={}", specular)});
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
        Ours ours(sceneLike(head, function), Int2(side));
        VtkVolume<vtkGPUVolumeRayCastMapper> gpu(head, function);
        VtkVolume<vtkFixedPointVolumeRayCastMapper> fixedPoint(head, function);
        const std::vector<Contender*> contenders{&ours, &gpu, &fixedPoint};
        const std::array names{"Lucida", "vtkGPUVolumeRayCastMapper",
                               "vtkFixedPointVolumeRayCastMapper"};
        const std::vector<double> times = race(contenders, camera);
        for (std::size_t i = 0; i < contenders.size(); ++i) {
            const Greys light = contenders[i]->light();
            fmt::print("{:8} {:34} {:8.1f} {:7.1f} {:11.1f}\n", name, names[i], times[i],
                       times[i] / times[0], meanDifference(light, ours.light()));
            if (argc > 1)
                save(Path(argv[1]) / fmt::format("{}-{}.png", name, names[i]), light, Int2(side));
        }
    }
}
