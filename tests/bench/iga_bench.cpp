// Lucida's ray-cast isosurfaces beside VTK contouring and drawing a resampling of the same
// solution, which is as coarse as it can be and still be good to half a pixel at a zoom of 10.

#include "core/iga/spline_properties.h"
#include "core/io/iga/spline_files.h"
#include "core/scene/clip_plane.h"
#include "core/scene/probe.h"
#include "tests/bench/contest.h"
#include "tests/support/files.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"
#include "tests/support/spline_solids.h"

#include <QCoreApplication>
#include <fmt/format.h>
#include <vtkActor.h>
#include <vtkContourFilter.h>
#include <vtkFloatArray.h>
#include <vtkPointData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkStructuredGrid.h>

namespace lucida::test {
namespace {

constexpr Int2 size(768);
constexpr int frames = 24;
constexpr Range sweep{0.2, 0.8}; ///< Of the field's range.

const std::vector<std::string> likeVtk{"scene.background=0,0,0", "environment.kind=headlight",
                                       "light.azimuth=0",        "light.elevation=0",
                                       "shadow.enabled=false",   "spline.boundary-opacity=0"};

struct Patch {
    const SplineVolume& shape;
    const SplineVolume& field;

    /// A point and its value, at so many elements along each parameter.
    Vec4 at(const Vec3& elements) const {
        const Vec3 place = placeAt(elements);
        return {shape.jetAt(place).value, field.jetAt(place).value.x};
    }
    Vec3 placeAt(const Vec3& elements) const {
        const Int3 index = glm::min(Int3(elements), field.counts() - 1);
        return field.placeIn(index, elements - Vec3(index));
    }
};

/// How far trilinear cells, `steps` to an element, move a level set: the 99th percentile, as no
/// number of them would do beside an extreme. The flatness of VTK's triangles is not counted.
double errorOf(const Patch& patch, const Int3& steps, Range levels) {
    Random random;
    std::vector<double> errors;
    for (int i = 0; i < 4000; ++i) {
        const Vec3 at = random.vector(0, 1) * Vec3(patch.field.counts() * steps);
        const Vec4 exact = patch.at(at / Vec3(steps));
        if (!levels.contains(exact.w))
            continue;
        Vec4 linear(0);
        for (const Vec3& corner : Box{glm::floor(at), glm::floor(at) + 1.0}.corners()) {
            const Vec3 shares = 1.0 - glm::abs(at - corner);
            linear += shares.x * shares.y * shares.z * patch.at(corner / Vec3(steps));
        }
        const Vec3 place = patch.placeAt(at / Vec3(steps));
        const Vec3 gradient = glm::transpose(patch.field.jetAt(place).derivatives)[0] *
                              glm::inverse(patch.shape.jetAt(place).derivatives);
        errors.push_back(std::abs(glm::dot(Vec4(gradient, -1), linear - exact)) /
                         glm::length(gradient));
    }
    std::ranges::sort(errors);
    return errors.empty() ? 0 : errors[errors.size() * 99 / 100];
}

/// Each round divides the parameter that gains the most from it.
Int3 stepsFor(const Patch& patch, double allowed, Range levels) {
    Int3 steps(1);
    while (errorOf(patch, steps, levels) > allowed) {
        Vec3 errors(0);
        for (int axis = 0; axis < 3; ++axis)
            errors[axis] = errorOf(patch, steps * (1 + Int3(Mat3(1)[axis])), levels);
        int& count = steps[nearestAxis(1.0 / errors)];
        count += 1 + count / 10;
    }
    return steps;
}

class VtkContours final : public VtkContender {
public:
    VtkContours(const SplineModel& model, double allowed, Range levels) : VtkContender(size) {
        const SplineField field = model.fieldAt(0, 0);
        for (std::size_t i = 0; i < field.geometry->size(); ++i) {
            const Patch patch{(*field.geometry)[i].volume, (*field.solution)[i]};
            add(patch, stepsFor(patch, allowed, levels));
        }
    }

    void setLevel(double level) {
        for (const auto& filter : filters_)
            filter->SetValue(0, level);
    }

    /// The grids, the surfaces, and their copy in OpenGL.
    double bytes() const {
        double sum = 0;
        for (const auto& filter : filters_) {
            vtkPolyData& surface = *filter->GetOutput();
            sum += 1024.0 * double(filter->GetInput()->GetActualMemorySize() +
                                   surface.GetActualMemorySize()) +
                   double(24 * surface.GetNumberOfPoints() + 12 * surface.GetNumberOfCells());
        }
        return sum;
    }

    long points = 0;

private:
    void add(const Patch& patch, const Int3& steps) {
        const Int3 counts = patch.field.counts() * steps + 1;
        const int count = counts.x * counts.y * counts.z;
        const vtkNew<vtkPoints> places;
        const vtkNew<vtkFloatArray> values;
        places->SetNumberOfPoints(count);
        values->SetNumberOfValues(count);
        for (int i = 0; i < count; ++i) {
            const Vec4 sample = patch.at(
                Vec3(i % counts.x, i / counts.x % counts.y, i / counts.x / counts.y) / Vec3(steps));
            places->SetPoint(i, sample.x, sample.y, sample.z);
            values->SetValue(i, float(sample.w));
        }
        points += count;
        const vtkNew<vtkStructuredGrid> grid;
        grid->SetDimensions(&counts.x);
        grid->SetPoints(places);
        grid->GetPointData()->SetScalars(values);

        const auto& filter = filters_.emplace_back(vtkSmartPointer<vtkContourFilter>::New());
        filter->SetInputData(grid);
        filter->ComputeNormalsOn();
        filter->ComputeScalarsOff();
        const vtkNew<vtkPolyDataMapper> mapper;
        mapper->SetInputConnection(filter->GetOutputPort());
        mapper->ScalarVisibilityOff();
        const vtkNew<vtkActor> actor;
        actor->SetMapper(mapper);
        actor->GetProperty()->SetDiffuse(0.77);
        renderer->AddActor(actor);
    }

    std::vector<vtkSmartPointer<vtkContourFilter>> filters_;
};

void setLevel(Ours& ours, double level) {
    ours.scene().setEverywhere(spline_property::isovalues, std::vector{level});
}

Scene white(const DatasetPtr& data) {
    Scene scene = sceneOf(data, likeVtk);
    scene.setEverywhere(spline_property::transfer, TransferFunction{{{0, 1}}, {{0, Vec3(0.9)}}});
    return scene;
}

/// The mean for each, as they take turns at each frame. `move` sets a frame up, from 0 to 1.
std::vector<double> timesOf(const std::vector<Contender*>& all,
                            const std::function<Camera(double)>& move) {
    std::vector<double> means(all.size());
    for (int frame = -1; frame < frames; ++frame) {
        const Camera camera = move(std::abs(frame + 0.4) / frames);
        for (std::size_t i = 0; i < all.size(); ++i) {
            const Stopwatch stopwatch;
            all[i]->draw(camera);
            means[i] += frame < 0 ? 0 : stopwatch.milliseconds() / frames;
        }
    }
    return means;
}

Camera turned(Camera camera, double share) {
    camera.orbit(360 * share, 0);
    return camera;
}

double splineBytes(const SplineModel& model) {
    const SplineField field = model.fieldAt(0, 0);
    std::size_t poles = 0;
    for (std::size_t i = 0; i < field.geometry->size(); ++i)
        poles += (*field.geometry)[i].volume.poles.size() + (*field.solution)[i].poles.size();
    return double(poles * sizeof(Vec4));
}

void compare(const std::string& name, const DatasetPtr& data, const std::optional<Path>& folder) {
    const auto& model = dynamic_cast<const SplineModel&>(*data);
    const Range values = model.fields[0].statistics.range;
    const Range levels{values.at(sweep.low), values.at(sweep.high)};
    const Camera whole = defaultCamera(model.bounds(), 1);
    Ours ours(white(data), size);
    Ours studio(sceneOf(data), size);
    VtkContours vtk(model, whole.heightAtTarget() / size.y / 2 / 10, levels);
    fmt::print("{}: the resampling has {} points\n", name, vtk.points);

    const auto row = [&](const char* what, const std::function<Camera(double)>& move) {
        const std::vector<double> times = timesOf({&ours, &vtk, &studio}, move);
        fmt::print("  {:22} {:8.1f} {:8.1f} {:6.2f} {:8.1f}\n", what, times[0], times[1],
                   times[1] / times[0], times[2]);
    };
    const auto level = [&](double share) {
        setLevel(ours, levels.at(share));
        setLevel(studio, levels.at(share));
        vtk.setLevel(levels.at(share));
    };
    Camera close = whole;
    close.fovDegrees = whole.fovDegrees / 10;
    row("new isovalue", [&](double share) {
        level(share);
        return whole;
    });
    level(0.5);
    row("orbit", [&](double share) { return turned(whole, share); });
    for (int i = 0; folder && i < 2; ++i)
        save(*folder / fmt::format("{}-{}.png", name, i), i == 0 ? ours.light() : vtk.light(),
             size);
    const double own = splineBytes(model) + double(ours.cachedBytes());
    fmt::print("  {:22} {:8.1f} {:8.1f} {:6.2f}\n", "memory, in MB", own / 1e6, vtk.bytes() / 1e6,
               vtk.bytes() / own);
    // On the first point that a spiral from the middle finds.
    for (int i = 0; close.target == whole.target; ++i)
        close.target =
            pick(ours.scene(), whole.rayThrough(0.01 * i * Vec2(std::cos(i), std::sin(i))))
                .value_or(whole.target);
    row("new isovalue at 10", [&](double share) {
        level(share);
        return close;
    });
}

/// About a wave in a unit of length.
double ripples(const Vec3& point) {
    return std::sin(5 * point.x + 1) + std::sin(4 * point.y) * std::cos(3 * point.z + 2 * point.x);
}

DatasetPtr terrificWithField() {
    const std::vector<SplineNet> geometry = readGismo(realData("iga/gismo/terrific.xml"));
    const Box box = SplineModel(geometry).bounds();
    std::vector<SplineNet> field;
    for (const SplineNet& net : geometry)
        field.push_back(scalarsOn({net}, net.bases, [&](const Vec3& point) {
            return ripples((point - box.centre()) * (4 / box.diagonal()));
        })[0]);
    return std::make_shared<SplineModel>(geometry, std::vector<SolutionNets>{{"ripples", {field}}});
}

void grow() {
    fmt::print(
        "One field on a rational tube, in ms\n  {:>9} {:>8} {:>8} {:>9} {:>8} {:>8} {:>8} {:>6}\n",
        "elements", "reading", "first", "isovalue", "orbit", "cut", "volume", "MB");
    for (const int spans : {6, 14, 29}) {
        KnownSolid solid = tube(0.3);
        solid.field = scalarsOn(solid.geometry, std::vector(3, evenKnots(2, spans)), ripples);
        const Stopwatch reading;
        const std::shared_ptr<SplineModel> model = solid.model();
        const double read = reading.milliseconds();
        const Camera whole = defaultCamera(model->bounds(), 1);
        Ours ours(white(tube(0.3).model()), size);
        setLevel(ours, 0.5);
        ours.draw(whole); // Compiles the shaders.
        ours.scene() = white(model);
        setLevel(ours, 0);
        const Stopwatch first;
        ours.draw(whole);
        fmt::print("  {:9} {:8.0f} {:8.0f}", 4 * spans * spans * spans, read, first.milliseconds());
        fmt::print(" {:9.1f}", timesOf({&ours}, [&](double share) {
                       setLevel(ours, 2 * share - 1);
                       return whole;
                   })[0]);
        const double bytes = splineBytes(*model) + double(ours.cachedBytes());
        setLevel(ours, 0);
        const auto orbit = [&](double degrees) {
            fmt::print(" {:8.1f}", timesOf({&ours}, [&](double share) {
                           return turned(whole, share * degrees / 360);
                       })[0]);
        };
        orbit(360);
        ours.scene() = sceneOf(model, {"shadow.enabled=false"});
        ours.scene().add(makeClipPlane({0, -0.35, 0}, {0, -1, 0}));
        orbit(20);
        ours.scene() = sceneOf(model, {"shadow.enabled=false", "spline.style=volume"});
        orbit(360);
        fmt::print(" {:6.1f}\n", bytes / 1e6);
    }
}

} // namespace
} // namespace lucida::test

int main(int argc, char** argv) {
    using namespace lucida;
    const QCoreApplication application(argc, argv);
    const auto folder = argc > 1 ? std::optional<Path>(argv[1]) : std::nullopt;
    if (const std::string pipe = test::realData("iga/solutions/pipe_poisson");
        exists(Path(pipe + ".gf"))) {
        fmt::print("Isosurfaces, 768 x 768, in ms\n  {:22} {:>8} {:>8} {:>6} {:>8}\n", "", "Lucida",
                   "VTK", "ratio", "studio");
        test::compare("pipe_poisson",
                      readDataset(withSolutionsAttached({{pipe + ".mesh"}, {pipe + ".gf"}})[0]),
                      folder);
        test::compare("terrific", test::terrificWithField(), folder);
    }
    test::grow();
}
