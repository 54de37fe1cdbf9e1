// Turns the document that Open CASCADE reads a STEP or IGES file into, with its tree, names and
// colours, into our shapes.
#pragma once

#include "core/base/progress.h"
#include "core/cad/shapes.h"

#include <TDocStd_Document.hxx>

namespace lucida {

/// An empty one, in millimetres.
Handle(TDocStd_Document) newDocument();

/// With `sews`, faces that stand alone in an assembly are joined, as IGES has solids no other way.
CadShapes convertDocument(const TDocStd_Document& document, bool sews, const Progress& progress);

} // namespace lucida
