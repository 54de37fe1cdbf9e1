// Characters and crowds for tests, and skinning in doubles, straight from its definition.
#pragma once

#include "core/crowd/crowd.h"
#include "tests/support/files.h"

namespace lucida::test {

/// "walker"; "beads", which are 300 loose, flat-shaded octahedra along a limb that bends; or a file
/// of the real data. Null if that is not there.
CharacterPtr characterCalled(const std::string& name);

/// With normals, and colours that have no tints.
Geometry posed(const std::vector<SkinnedVertex>& vertices, std::vector<Triangle> triangles,
               const Pose& pose);

/// Of rows of an id, a frame, x and y, in metres at ten frames a second.
std::shared_ptr<Crowd> recordedCrowd(const std::string& rows,
                                     const CharacterPtr& character = characterCalled("walker"));

} // namespace lucida::test
