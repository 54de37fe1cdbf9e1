// Makes parts of Open CASCADE's shapes: a body for each solid, and one for all that is in none.
#pragma once

#include "core/io/cad/occt_body.h"

#include <NCollection_DataMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Shape.hxx>

namespace lucida {

using FaceColors = NCollection_DataMap<TopoDS_Shape, Vec4, TopTools_ShapeMapHasher>;

class PartMaker {
public:
    explicit PartMaker(Progress progress) : progress_(std::move(progress)) {}

    /// A solid that has been seen before, in the same colours, shares its body.
    CadUse partOf(const TopoDS_Shape& shape, const FaceColors& colors);
    /// Hands over the bodies. Throws an Error if the tree is past the limits of an assembly.
    CadShapes finish(CadUse root);

private:
    CadUse useOf(const TopoDS_Shape& shape, const FaceColors& colors);

    struct Known {
        TopoDS_Shape shape;
        std::vector<std::optional<Vec4>> colors;
        std::size_t body;
    };

    Progress progress_;
    std::multimap<const void*, Known> known_;
    std::vector<BodyShape> bodies_;
    Shortfalls shortfalls_;
};

} // namespace lucida
