// What the live lens adds to a frame, and how close it comes to the converged picture. Then the
// same beside VTK's depth of field, against ray tracing. With a folder as its argument it saves
// those two pictures, and with "quick" after that it leaves the converged pictures out.
#include "render/lens/shooting.h"
#include "samples/samples.h"
#include "tests/bench/contest.h"
#include "tests/support/photography.h"

#include <QCoreApplication>
#include <fmt/format.h>
#include <vtkActor.h>
#include <vtkCellData.h>
#include <vtkDepthOfFieldPass.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderStepsPass.h>

namespace lucida::test {
namespace {

constexpr Int2 size(1280, 720);

/// They take turns, so that a machine whose speed drifts treats them alike.
std::vector<std::vector<double>> timesOf(const std::vector<Contender*>& contenders,
                                         const Camera& camera) {
    constexpr int rounds = 61;
    std::vector<std::vector<double>> times(contenders.size());
    for (int round = 0; round < rounds; ++round)
        for (std::size_t i = 0; i < contenders.size(); ++i) {
            const Stopwatch stopwatch;
            contenders[i]->draw(camera);
            times[i].push_back(stopwatch.milliseconds());
        }
    return times;
}

/// Of each time less that of the same round in `base`.
double medianOf(std::vector<double> times, const std::vector<double>& base = {}) {
    for (std::size_t i = 0; i < base.size(); ++i)
        times[i] -= base[i];
    std::ranges::sort(times);
    return times[times.size() / 2];
}

void measureSample(const std::string& name, const std::vector<std::string>& settings, bool quick) {
    const Scene scene = sceneOf(loadSampleOrFile({"sample:" + name}), settings);
    const NodePtr camera = findCamera(scene);
    const FrameRequest request = aimedThrough({.scene = scene, .size = size}, *camera,
                                              Shot(scene, camera->id, double(size.x) / size.y));
    Ours plain(scene, size);
    Ours live(scene, size);
    live.request().slr = request.slr;
    const auto times = timesOf({&plain, &live}, request.camera);
    fmt::print("{:11} {:24} {:8.1f} {:8.1f} {:8.1f}", name, fmt::join(settings, " "),
               medianOf(times[0]), medianOf(times[1]), medianOf(times[1], times[0]));
    if (!quick) {
        // The same grain in both would tell nothing of the lens.
        live.request().slr->settings.noise = false;
        live.draw(request.camera);
        const Image first = live.image();
        live.request().passes = 256;
        live.draw(request.camera);
        fmt::print(" {:8.1f}", psnrOf(first, live.image()));
    }
    fmt::print("\n");
    std::fflush(stdout);
}

/// Bars before a sharp card with stripes, and a far wall with bars and small lights. From the
/// front.
std::vector<Pane> cards() {
    std::vector<Pane> panes;
    const auto add = [&](const Vec3& centre, const Vec2& half, double grey) {
        panes.push_back({centre, {half.x, 0, 0}, {0, 0, half.y}, Vec3(grey)});
    };
    for (const double x : {-0.19, 0.06})
        add({x, 1.2, 0}, {0.018, 1}, 0.8);
    for (int i = -3; i <= 3; ++i)
        add({0, 1.999, 0.04 * i}, {0.2, 0.01}, 0.04);
    add({0, 2, 0}, {0.22, 0.15}, 0.6);
    for (int i = -3; i <= 3; ++i)
        add({0.33 * i, 5.9, 0.55 - 0.04 * (i % 2)}, {0.02, 0.02}, 1);
    for (int i = -3; i <= 3; ++i)
        add({0.4 * i, 5.95, -0.5}, {0.1, 0.7}, 0.3);
    add({0, 6, 0}, {3, 2}, 0.02);
    return panes;
}

class VtkCards final : public VtkContender {
public:
    /// With no aperture, it has no depth of field.
    VtkCards(const std::vector<Pane>& panes, double aperture, double focus) : VtkContender(size) {
        const vtkNew<vtkPoints> points;
        const vtkNew<vtkCellArray> faces;
        const vtkNew<vtkUnsignedCharArray> greys;
        for (const Pane& pane : panes) {
            faces->InsertNextCell(4);
            for (const Vec2& corner : {Vec2(-1, -1), Vec2(1, -1), Vec2(1, 1), Vec2(-1, 1)}) {
                const Vec3 point = pane.centre + pane.across * corner.x + pane.along * corner.y;
                faces->InsertCellPoint(points->InsertNextPoint(&point.x));
            }
            greys->InsertNextValue(std::uint8_t(std::lround(255 * pane.color.x)));
        }
        const vtkNew<vtkPolyData> data;
        data->SetPoints(points);
        data->SetPolys(faces);
        data->GetCellData()->SetScalars(greys);
        const vtkNew<vtkPolyDataMapper> mapper;
        mapper->SetInputData(data);
        const vtkNew<vtkActor> actor;
        actor->SetMapper(mapper);
        actor->GetProperty()->LightingOff();
        renderer->AddActor(actor);
        if (aperture == 0)
            return;
        const vtkNew<vtkRenderStepsPass> steps;
        blur_->SetDelegatePass(steps);
        blur_->AutomaticFocalDistanceOff();
        renderer->SetPass(blur_);
        // The pass draws 16 pixels more on each side, and would leave the picture 2% too narrow.
        actor->SetScale(size.x * (size.y + 32.0) / (size.y * (size.x + 32.0)), 1, 1);
        renderer->GetActiveCamera()->SetFocalDisk(aperture);
        renderer->GetActiveCamera()->SetFocalDistance(focus);
    }
    ~VtkCards() override { blur_->ReleaseGraphicsResources(window); }

private:
    vtkNew<vtkDepthOfFieldPass> blur_;
};

void compareWithVtk(double fNumber, const std::optional<Path>& folder) {
    const std::vector<Pane> panes = cards();
    const FrameRequest request =
        photographOf(sceneOf(meshOf(panes), {"shadow.enabled=false", "shadow.occlusion=false"}),
                     neutralCamera(85, fNumber, 2), size);
    const Camera camera{
        request.camera.eye, {0, 2, 0}, request.camera.up, request.camera.fovDegrees};
    const LinearImage truth =
        throughLens(request, 256, [&](const Ray& ray) { return lightOfPanes(panes, ray); });
    const auto errorOf = [&](Contender& contender) {
        contender.draw(camera);
        LinearImage image{size};
        for (const double grey : contender.light())
            image.pixels.emplace_back(glm::vec3(float(grey)), 1);
        return psnrOf(image, truth);
    };
    // VTK does not say whether its focal disk is a radius or a diameter, so it gets the one that
    // suits it.
    std::map<double, double> disks;
    for (const double share : {0.25, 0.35, 0.5, 0.7, 1.0, 1.4, 2.0}) {
        VtkCards trial(panes, share * 0.085 / fNumber, 2);
        disks[errorOf(trial)] = share * 0.085 / fNumber;
    }
    Ours plain(request.scene, size);
    Ours live(request.scene, size);
    live.request().slr = request.slr;
    VtkCards sharp(panes, 0, 2);
    VtkCards peer(panes, disks.rbegin()->second, 2);
    const auto times = timesOf({&plain, &live, &sharp, &peer}, camera);
    const double ours = medianOf(times[1], times[0]);
    const double theirs = medianOf(times[3], times[2]);
    fmt::print("f/{:<5} {:9.1f} {:9.1f} {:7.2f} {:9.1f} {:9.1f} {:9.1f}\n", fNumber, ours, theirs,
               theirs / ours, errorOf(live), errorOf(peer), errorOf(sharp));
    if (folder) {
        save(*folder / fmt::format("cards-f{}-Lucida.png", fNumber), live.light(), size);
        save(*folder / fmt::format("cards-f{}-VTK.png", fNumber), peer.light(), size);
    }
}

} // namespace

} // namespace lucida::test

int main(int argc, char** argv) {
    using namespace lucida;
    const QCoreApplication application(argc, argv);
    const auto folder = argc > 1 ? std::optional<Path>(argv[1]) : std::nullopt;
    const bool quick = argc > 2;
    fmt::print("The live lens, 1280 x 720\n{:36} {:>8} {:>8} {:>8} {:>8}\n", "sample", "plain ms",
               "SLR ms", "added", "PSNR dB");
    for (const auto& [name, other] : {std::pair{"still-life", "camera.f-number=1.4"},
                                      {"pinwheels", "camera.shutter=1/15"},
                                      {"long-lens", "camera.f-number=16"}}) {
        test::measureSample(name, {}, quick);
        test::measureSample(name, {other}, quick);
    }
    fmt::print("\nCards at three depths\n{:7} {:>9} {:>9} {:>7} {:>9} {:>9} {:>9}\n", "",
               "Lucida ms", "VTK ms", "ratio", "Lucida dB", "VTK dB", "sharp dB");
    for (const double fNumber : {8.0, 2.0})
        test::compareWithVtk(fNumber, folder);
}
