// Open CASCADE as the writer of CAD files with known shapes, and as a reference for real ones.
#pragma once

#include "core/mesh/mesh.h"

#include <memory>

class TopoDS_Shape;

namespace lucida::test {

/// The format follows the extension. Lengths are in millimetres, and `unit` is the file's.
void writeCad(const TopoDS_Shape& shape, const std::string& path, const char* unit = "MM");

void writeSphere(const std::string& path, const Vec3& centre, double radius);
/// It runs from (-30, -20, 0) to (30, 20, 8), and is bored through along z.
void writeBoredPlate(const std::string& path, const Vec2& centre, double radius,
                     const char* unit = "MM");
/// "Pair" holds a red "Peg" at the origin, and the same at an x of 30 in blue.
void writeRecoloredPair(const std::string& path);

/// In millimetres.
TopoDS_Shape readWithOcct(const std::string& path);

/// On all cores.
void meshInPlace(const TopoDS_Shape& shape, double deflection);

struct OcctMesh {
    std::shared_ptr<Mesh> mesh;
    double milliseconds; ///< Of the meshing alone, on all cores.
};

/// `deflection`, and the mesh, are in units of `millimetresPerUnit`.
OcctMesh meshWithOcct(const std::string& path, double deflection, double millimetresPerUnit = 1);

/// Ours, from what Open CASCADE has read, with the time that the conversion alone took.
std::pair<DatasetPtr, double> timeConversion(const std::string& path);

} // namespace lucida::test
