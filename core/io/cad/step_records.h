// The records of a STEP file, whatever they mean. Open CASCADE parses them, which lets us read the
// entities that it has no classes for.
#pragma once

#include "core/base/progress.h"

#include <StepData_UndefinedEntity.hxx>

#include <string>
#include <vector>

namespace lucida {

/// An entity or a list. Asking for what is not there gives an empty record, or throws an Error if
/// it has to be a number.
class StepRecord {
public:
    StepRecord() = default;
    explicit StepRecord(const Handle(Standard_Transient) & entity)
        : entity_(Handle(StepData_UndefinedEntity)::DownCast(entity)) {}

    explicit operator bool() const { return !entity_.IsNull(); }
    bool operator<(const StepRecord& other) const { return entity_.get() < other.entity_.get(); }

    std::string_view type() const;
    /// Itself if it is of that type, or that part of it if it is complex.
    StepRecord as(std::string_view type) const;

    std::size_t size() const;
    StepRecord operator[](std::size_t index) const;
    /// All of its parameters that are entities or lists.
    std::vector<StepRecord> records() const;
    /// Also looks within a typed value, such as LENGTH_MEASURE(25.4).
    double number(std::size_t index) const;
    /// A string without its quotes, or an enumeration with its dots.
    std::string text(std::size_t index) const;

private:
    Handle(StepData_UndefinedEntity) entity_;
};

/// Throws an Error if the text cannot be parsed.
std::vector<StepRecord> parseStep(std::string text, const Progress& progress);

} // namespace lucida
