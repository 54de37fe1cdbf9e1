// What every kind of loaded data can tell. A dataset never changes once it is in a scene, so nodes,
// undo history and threads all share it freely.
#pragma once

#include "core/base/json.h"
#include "core/base/progress.h"
#include "core/scene/source.h"
#include "core/transfer/histogram.h"
#include "core/transfer/transfer_function.h"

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
};

class Dataset {
public:
    virtual ~Dataset() = default;

    virtual const NodeKind& kind() const = 0;
    virtual Box bounds() const = 0;
    /// A point to start looking at, which lies on a sample if there are any.
    virtual Vec3 middle() const { return bounds().centre(); }
    virtual int timeSteps() const { return 1; }

    /// Adds the counts that suit the kind, such as "dimensions", to the report of `lucida info`.
    virtual void describe(Json& report) const = 0;

    /// The components of a field at a point in the data's own coordinates, or nothing outside.
    /// They are interpolated, unless `nearest`.
    virtual std::optional<std::vector<double>> probe(const Vec3& point, std::size_t field,
                                                     double time, bool nearest = false) const = 0;

    std::vector<Field> fields;
    std::optional<std::string> unit; ///< One of lengthUnitSymbols(), if the file states it.
    bool anatomical = false;         ///< Its axes point to a patient's left, back and head.
    std::vector<std::string> warnings;
};

using DatasetPtr = std::shared_ptr<const Dataset>;

/// Throws a FileError, or Cancelled.
using DataLoader = std::function<DatasetPtr(const Source&, const Progress&)>;

} // namespace lucida
