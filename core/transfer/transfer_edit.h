// The edits that users make to a transfer function, apart from any widget.
#pragma once

#include "core/transfer/transfer_function.h"

#include <set>

namespace lucida {

/// One opacity point or colour stop.
struct Handle {
    enum class Kind { Opacity, Color };
    Kind kind = Kind::Opacity;
    std::size_t index = 0;

    bool isColor() const { return kind == Kind::Color; }
    auto operator<=>(const Handle&) const = default;
};

using Handles = std::set<Handle>;

/// A function and the handles selected in it. Edits keep the selection on the same points as
/// those change places.
struct TransferEdit {
    TransferFunction function;
    Handles selection;

    Handles allHandles() const;
    double valueOf(Handle handle) const;

    /// Adds a point and selects it alone.
    void addOpacityPoint(double value, double opacity);
    /// Adds a stop of the colour that is there already and selects it alone.
    void addColorStop(double value);
    /// Adds one halfway between the first that is selected and its neighbour, on the line.
    void addAfterSelection();

    /// Moves the selection, past other points if need be. Opacities stay between 0 and 1.
    void moveSelection(double valueShift, double opacityShift);
    void setSelectedValue(double value);
    void setSelectedOpacity(double opacity);
    void setSelectedColor(const Vec3& color);

    /// Removes the selection, except that one point and one stop always remain.
    void removeSelection();

    /// Multiplies every opacity, by no more than brings the highest to 1.
    void scaleOpacity(double factor);
    void reverseColors();
};

} // namespace lucida
