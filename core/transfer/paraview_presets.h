// ParaView's JSON presets, which is also the form of our built-in ones.
#pragma once

#include "core/transfer/presets.h"

namespace lucida {

/// Reads one preset or a list of them. Throws an Error that says what is wrong.
std::vector<Preset> parseParaViewPresets(std::string_view text);

} // namespace lucida
