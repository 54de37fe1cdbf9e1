// A setting of a node, declared once. The inspector, scene files, undo, `--set` and the options
// reference all work from that declaration.
#pragma once

#include "core/base/json.h"
#include "core/transfer/transfer_function.h"

#include <string>
#include <variant>
#include <vector>

namespace lucida {

struct Node;

using PropertyValue =
    std::variant<bool, double, std::string, Vec3, TransferFunction, std::vector<double>>;

enum class PropertyType { Flag, Number, Numbers, Choice, Vector, Color, Transfer, Code, Text };

/// What a view has to do again when the property changes.
enum class Invalidates {
    Overlay, ///< Paint legends and the like over the picture that it has.
    Slices,  ///< Ask the renderer for new slices. 3D pictures stay.
    Picture, ///< Ask the renderer for a new picture.
};

/// The most bytes that a property of the type Code or Text holds.
inline constexpr std::size_t maxCodeBytes = 16384;

/// The most that one of the type Numbers holds, unless it says otherwise.
inline constexpr std::size_t maxListedNumbers = 32;

/// As a unit, stands for whatever `scene.unit` is.
inline constexpr const char* sceneUnits = "scene units";

struct PropertySpec {
    std::string key;
    std::string label;
    PropertyType type = PropertyType::Number;
    std::string unit{};
    Range range{-infinity, infinity}; ///< Of a number, or of each component of a vector.
    std::vector<std::string> choices{};
    PropertyValue initial{};
    std::string help{};
    Invalidates invalidates = Invalidates::Picture;

    /// It tells where the user is looking. Like a camera it is saved, and yet changing it is no
    /// edit to undo or to ask about. For properties of the root only.
    bool viewpoint = false;

    /// A default that depends on the data, and the words for it in the options reference.
    PropertyValue (*derive)(const Node&) = nullptr;
    std::string derivedAs{};
    /// When one of those changes, this one returns to its default.
    std::vector<const PropertySpec*> follows{};

    /// Choices that depend on the data.
    std::vector<std::string> (*choicesFor)(const Node&) = nullptr;
    /// The useful part of the range, for a slider. Without it a slider spans a finite `range`.
    Range (*sliderFor)(const Node&) = nullptr;
    bool logarithmic = false;
    /// False while the node's other settings leave this one with no effect.
    bool (*appliesTo)(const Node&) = nullptr;
    /// False if a panel of its own edits it.
    bool inInspector = true;
    std::size_t mostNumbers = maxListedNumbers;

    /// Reads a value as people type it. Throws a UsageError that says what is expected.
    PropertyValue parse(std::string_view text) const;
    /// Throws an Error that says what is expected.
    PropertyValue fromJson(const Json& json) const;
    /// Throws a UsageError if the value is outside the range or the fixed choices.
    void check(const PropertyValue& value) const;
    /// The values that are allowed, in words.
    std::string expectation() const;
};

/// A declaration that also names the C++ type of its values.
template <class T>
struct Property : PropertySpec {};

Json toJson(const PropertyValue& value);

/// The value as `parse` reads it.
std::string formatValue(const PropertyValue& value);

} // namespace lucida
