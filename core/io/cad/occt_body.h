// Open CASCADE's faces and edges as a body of ours. Each face is checked against the original, and
// one that cannot be had exactly is meshed.
#pragma once

#include "core/base/progress.h"
#include "core/cad/shapes.h"

#include <map>

class TopoDS_Shape;

namespace lucida {

/// How many faces fell short, by the reason.
struct Shortfalls {
    std::map<std::string, std::size_t> meshed;
    std::size_t unusable = 0;

    std::vector<std::string> warnings() const;
};

/// The faces come in the order of TopExp::MapShapes, and are given no colours.
BodyShape convertBody(const TopoDS_Shape& shape, Shortfalls& shortfalls,
                      const Progress& progress = {});

} // namespace lucida
