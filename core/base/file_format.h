// The two members that each of Lucida's own JSON files starts with.
#pragma once

#include "core/base/json.h"

namespace lucida {

/// Throws an Error unless its "format" is `name`, and its "version" no later than `latest`. `what`
/// is such as "a Lucida scene".
void checkFormat(const Json& json, const char* name, const char* what, int latest);

} // namespace lucida
