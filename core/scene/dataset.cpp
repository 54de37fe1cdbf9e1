#include "core/scene/dataset.h"

namespace lucida {

Box boundsWithPieces(const Dataset& data, const Mat4& placement) {
    Box box = data.ownBounds().transformed(placement);
    for (const Piece& piece : data.pieces)
        box.extend(boundsWithPieces(*piece.data, placement * piece.placement));
    return box;
}

} // namespace lucida
