// Lucida's own character: a clothed person of about 80,000 triangles, 1.75 m tall, who faces -y
// with z up. It is generated from formulas.
#pragma once

#include "core/crowd/character.h"

namespace lucida {

CharacterModel walkerModel();
/// One is shared for as long as anything uses it. Throws Cancelled.
CharacterPtr walker(const Progress& progress = {});

} // namespace lucida
