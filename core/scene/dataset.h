// What every kind of loaded data can tell. A dataset never changes once it is in a scene, so nodes,
// undo history and threads all share it freely.
#pragma once

#include "core/base/json.h"
#include "core/base/progress.h"
#include "core/scene/camera.h"
#include "core/scene/source.h"
#include "core/transfer/histogram.h"
#include "core/transfer/transfer_function.h"

#include <atomic>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lucida {

struct NodeKind;

/// What the numbers of a field stand for. In the order of the choices of `volume.values`.
enum class ValueKind {
    Continuous, ///< A quantity, which is interpolated.
    Labels,     ///< Classes, with nothing between one and the next.
    Color,      ///< Red, green and blue.
};

/// A named quantity that is defined over a dataset.
struct Field {
    std::string name;
    int components = 1;
    /// Over all time steps, and of the magnitude if there are several components.
    FieldStatistics statistics;
    /// How it is first shown, if the data knows better than a fit to the histogram.
    std::optional<TransferFunction> firstLook{};
    /// The values that slices first show from black to white, if the file gives them.
    std::optional<Range> firstWindow{};
    ValueKind kind = ValueKind::Continuous;
    std::string unit{}; ///< For its legend, if it is known.
};

class Dataset;
using DatasetPtr = std::shared_ptr<const Dataset>;

/// One use of a dataset within an assembly. It becomes a child node.
struct Piece {
    std::string name;
    DatasetPtr data;
    Mat4 placement{1}; ///< Into the assembly's coordinates.
    /// Keys and values, as `--set` takes them, with which it is first shown.
    std::map<std::string, std::string> settings{};
};

/// A lamp, a camera or a deformer that comes with a dataset. It becomes a child node.
struct Fixture {
    const NodeKind* kind = nullptr;
    std::string name;
    std::map<std::string, std::string> settings{}; ///< As a piece has them.
};

/// Which of x, y and z a file has pointing upwards.
struct UpAxis {
    int axis = 2;
    bool stated = true; ///< By the file or its standard, and not merely the custom of the format.
};

/// What the window and a task that gets data ready for some time tell each other.
struct TimeGoal {
    std::atomic<double> wanted = 0;
    std::atomic<double> reached = 0; ///< Where the time is left if the task fails or is cancelled.
    std::atomic<bool> dropped = false;
};

class Dataset {
public:
    virtual ~Dataset() = default;

    virtual const NodeKind& kind() const = 0;
    /// With its pieces. Empty for data that has no place.
    virtual Box bounds() const = 0;
    /// Without its pieces.
    virtual Box ownBounds() const { return bounds(); }
    /// A point to start looking at, which lies on a sample if there are any.
    virtual Vec3 middle() const { return bounds().centre(); }
    virtual int timeSteps() const { return 1; }
    /// In seconds, if it moves smoothly. The scene's time is then seconds to it, and not steps.
    virtual double duration() const { return 0; }
    /// False while getting to that time would take it longer than a view should wait.
    virtual bool isReadyAt(double /*time*/) const { return true; }
    /// Works until it is ready at the wanted time, or the goal is dropped. Throws an Error, or
    /// Cancelled.
    virtual void catchUp(TimeGoal& /*goal*/, const Progress& /*progress*/) const {}
    /// What to call that work.
    virtual const char* catchingUp() const { return ""; }
    /// The time that the file gives the nearest step, if it gives one.
    virtual std::optional<double> timeOfStep(double /*step*/) const { return std::nullopt; }

    /// Adds the counts that suit the kind, such as "dimensions", to the report of `lucida info`.
    virtual void describe(Json& report) const = 0;

    /// The components of a field at a point in the data's own coordinates, or nothing outside.
    /// They are interpolated, unless `nearest`.
    virtual std::optional<std::vector<double>> probe(const Vec3& point, std::size_t field,
                                                     double time, bool nearest = false) const = 0;

    std::vector<Field> fields;
    std::vector<Piece> pieces;
    std::vector<Fixture> fixtures;
    std::optional<UpAxis> up;
    std::optional<Camera> firstView; ///< If it is best first seen other than whole.
    /// Keys and values, as `--set` takes them, with which it is first shown.
    std::map<std::string, std::string> firstSettings;
    /// The same for the scene, if this is the first that it holds.
    std::map<std::string, std::string> sceneSettings;
    std::optional<std::string> unit; ///< One of lengthUnitSymbols(), if the file states it.
    bool anatomical = false;         ///< Its axes point to a patient's left, back and head.
    std::vector<std::string> warnings;
};

/// Follows the pieces down to their own boxes, which is tighter than the box of a turned box.
Box boundsWithPieces(const Dataset& data, const Mat4& placement = Mat4(1));

/// Throws a FileError, or Cancelled.
using DataLoader = std::function<DatasetPtr(const Source&, const Progress&)>;

} // namespace lucida
